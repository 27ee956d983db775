import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { expect, onTestFinished } from "vitest";
import { run } from "../src/run.js";

/** Runs a command line in this process. A string is split at its spaces. */
export async function cli(command: string | string[], stdin = "") {
  const printed = { stdout: "", stderr: "" };
  const sink = (name: keyof typeof printed) =>
    new Writable({
      write(chunk, _encoding, done) {
        printed[name] += chunk;
        done();
      },
    });
  const argv = typeof command === "string" ? command.split(" ") : command;
  const code = await run(argv, { stdin: [Buffer.from(stdin)], stdout: sink("stdout"), stderr: sink("stderr") });
  return { code, ...printed };
}

/** Standard error without the line that `forward` always gives. */
export const withoutReport = (stderr: string) =>
  stderr.replace(/^(?:The coefficients leave \S+ of the samples unexplained|No sample is spare).*\n/m, "");

/** The output of a command that must succeed with no warning. */
export async function output(command: string | string[], stdin = "") {
  const { code, stdout, stderr } = await cli(command, stdin);
  expect({ code, stderr: withoutReport(stderr) }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

/** The notes and warnings of a command that must succeed. */
export async function notes(command: string | string[]) {
  const { code, stderr } = await cli(command);
  expect(code, stderr).toBe(0);
  return stderr;
}

/** The message of a command that must fail with one line and no output. */
export async function refusal(command: string | string[], stdin = "") {
  const { code, stdout, stderr } = await cli(command, stdin);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^error: .+\n$/);
  return stderr;
}

/** Parses CSV without the package under test. */
export function table(text: string) {
  const [header, ...rows] = text.split("\n").filter((line) => line !== "" && !line.startsWith("#"));
  return { header, rows: rows.map((row) => row.split(",").map(Number)) };
}

export const csv = (header: string, rows: unknown[][]) => `${[header, ...rows].join("\n")}\n`;

/** A table of the values that `f` gives at each point. */
export const sample = (header, points, f) =>
  csv(
    header,
    points.map(([theta, phi], i) => [theta, phi, ...f(theta, phi, i)]),
  );

export const gridRows = async (options: string) => table((await cli(`grid ${options}`)).stdout).rows;

/** A seeded Fisher-Yates shuffle. */
export function shuffled<T>(items: T[]) {
  const result = [...items];
  for (let i = result.length - 1, state = 12345; i > 0; i--) {
    state = (state * 48271) % 2147483647;
    const j = state % (i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

export function largestDifference(actual: number[][], expected: number[][]) {
  expect(actual.map((row) => row.length)).toEqual(expected.map((row) => row.length));
  const flat = expected.flat();
  return actual.flat().reduce((largest, value, i) => Math.max(largest, Math.abs(value - flat[i])), 0);
}

/** A folder that lasts for one test, as a function from a file's name to its path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "optisphere-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name = "") => join(folder, name);
}

/** The path of a file with this content, which lasts for one test. */
export function saved(name: string, content: string | Uint8Array) {
  const path = scratch()(name);
  writeFileSync(path, content);
  return path;
}

/** The path of one of the public files, or of their folder. */
export function publicFile(name = "") {
  const folder = process.env.OPTISPHERE_DATA;
  if (!folder) throw new Error("Set OPTISPHERE_DATA to the folder of the files in docs/example-data.md.");
  return join(folder, name);
}
