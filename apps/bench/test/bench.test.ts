import { tmpdir } from "node:os";
import { afterEach, expect, it, vi } from "vitest";
import { compilePeer } from "../src/libsharp/compile.js";
import { toLibsharpLayout } from "../src/libsharp/layout.js";
import { parseOptions } from "../src/options.js";
import { largestDifference } from "../src/signals.js";
import { formatFigure, formatTable } from "../src/table.js";

afterEach(() => vi.unstubAllEnvs());

it("reads sections and band limits from the flags", () => {
  const options = parseOptions(["--sections", "real", "-L", "8,32", "--guard", "2"]);
  expect(options).toMatchObject({ sections: [{ name: "real" }], bandLimits: [8, 32], guard: 2 });
});

it.each([
  [["-L", "8,x"], /whole numbers.*"x"/],
  [["-L", "5000"], /1 to 4096/],
  [["--sections", "none"], /Choose from real/],
])("refuses %j", (args, message) => {
  expect(() => parseOptions(args)).toThrow(message);
});

it("stores coefficients order by order, with the Condon-Shortley phase", () => {
  const half = Math.SQRT1_2;
  expect(toLibsharpLayout(Float64Array.of(1, 2, 3, 4), 2)).toEqual(Float64Array.of(1, 0, 3, 0, -4 * half, 2 * half));
});

it("reports a missing compiler without throwing", () => {
  vi.stubEnv("CC", "no-such-compiler");
  expect(compilePeer(tmpdir())).toEqual({ problem: expect.stringContaining("could not run no-such-compiler") });
});

it("does not let NaN pass as agreement", () => {
  expect(largestDifference(Float64Array.of(Number.NaN, 1), Float64Array.of(0, 1))).toBeNaN();
});

it("aligns a table and marks absent cells", () => {
  const table = formatTable([["ms", (time) => time && formatFigure(time)]], [0.01234, 1234.4, undefined]);
  expect(table.split("\n")).toEqual(["|     ms |", "| -----: |", "| 0.0123 |", "|   1234 |", "|      – |"]);
});
