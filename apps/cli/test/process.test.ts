// These run the built program, so `npm run build` comes first. `npm test` sees to that.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { csv, gridRows, largestDifference, scratch, table } from "./harness.js";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const start = (...args: string[]) => spawn(process.execPath, [main, ...args]);
const complete = (args: string[], input = "") =>
  spawnSync(process.execPath, [main, ...args], { input, encoding: "utf8" });

it("pipes samples through forward and inverse", async () => {
  const rows = (await gridRows("16")).map((row, i) => [...row, Math.sin(i)]);
  const back = complete(["inverse", "-"], complete(["forward", "-"], csv("theta,phi,value", rows)).stdout);
  expect(back).toMatchObject({ status: 0, stderr: "" });
  // L² samples fix L² coefficients, so any values come back, to the rounding of two transforms.
  expect(largestDifference(table(back.stdout).rows, rows)).toBeLessThan(1e-12);
});

it("fails with one line and no stack, even while standard input stays open", async () => {
  const child = start("forward", "-");
  child.stdin.write(`theta,phi,value\n1,oops,3\n${"1,2,3\n".repeat(3000)}`);
  const [message, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect(status).toBe(1);
  expect(message).toMatch(/^error: standard input: line 2: .*"oops".*\n$/);
});

it("stops quietly when the reader closes the pipe", async () => {
  const child = start("grid", "256");
  child.stdout.once("data", () => child.stdout.destroy());
  const [message, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  expect({ status, message }).toEqual({ status: 0, message: "" });
});

/** Runs a line of the shell in `folder`, where "$@" is the program. */
const shell = (line: string, folder: string) =>
  spawnSync("sh", ["-c", line, "sh", process.execPath, main], { cwd: folder, encoding: "utf8" });

it.skipIf(!existsSync("/dev/full")).each([
  '"$@" inspect points.csv >/dev/full',
  '"$@" --version >/dev/full',
  // There is room for only a part of the one chunk.
  'ulimit -f 1; "$@" grid 8 >out.csv',
])("fails with one line on %s", (line) => {
  const path = scratch();
  writeFileSync(path("points.csv"), "theta,phi\n1,2\n");
  const { status, stderr } = shell(line, path());
  expect(status).toBe(1);
  expect(stderr.match(/^error: .*/gm)).toEqual([expect.stringContaining("Cannot write to standard output: ")]);
});

it.skipIf(process.platform === "win32")("keeps an input that the shell opened", () => {
  const path = scratch();
  writeFileSync(path("a.csv"), "lat,lon\n10,20\n");
  expect(shell('"$@" convert - -o a.csv <a.csv', path()).status).toBe(0);
  expect(readFileSync(path("a.original.csv"), "utf8")).toBe("lat,lon\n10,20\n");
});
