import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { csv, gridRows, output, scratch } from "./harness.js";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));

it.each([
  { spin: 0, header: "theta,phi,value", width: 1 },
  { spin: 1, header: "theta,phi,re,im", width: 2 },
])("writes the same files on two threads as on one, at spin $spin", async ({ spin, header, width }) => {
  const rows = (await gridRows("256 --guard 1")).map((row, i) => [...row, ...[Math.sin(i), 1].slice(0, width)]);
  const samples = csv(header, rows);
  const coefficients = await output(`forward - --spin ${spin} --threads 1`, samples);
  expect(await output(`forward - --spin ${spin} --threads 2`, samples)).toBe(coefficients);
  expect(await output("inverse - --threads 2", coefficients)).toBe(await output("inverse -", coefficients));
});

it.skipIf(process.platform === "win32")(
  "leaves an existing file, and nothing else, on Ctrl-C while writing",
  async () => {
    const path = scratch();
    writeFileSync(path("points.csv"), "precious");
    const watcher = watch(path());
    // A million rows, so that the signal comes long before the last of them.
    const child = spawn(process.execPath, [main, "grid", "1024", "-o", path("points.csv")]);
    watcher.on("change", (_event, name) => {
      if (!String(name).endsWith(".tmp")) return;
      watcher.close();
      child.kill("SIGINT");
    });
    const [, signal] = await once(child, "exit");
    watcher.close();
    expect(signal).toBe("SIGINT");
    expect(readdirSync(path())).toEqual(["points.csv"]);
    expect(readFileSync(path("points.csv"), "utf8")).toBe("precious");
  },
);
