import { readFileSync } from "node:fs";
import { optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { bestTime, timed } from "../timing.js";

export interface BaselineSettings {
  readonly path: string;
  readonly bandLimit: number;
  readonly guard: number;
}

/** In milliseconds. */
export interface BaselineResult {
  readonly parse: number;
  readonly transform: number;
}

/** The third column of a table, read with no checks: every cell goes through `Number`. */
function plainValues(path: string): Float64Array {
  const lines = readFileSync(path, "utf8").trimEnd().split("\n").slice(1);
  const numbers = new Float64Array(3 * lines.length);
  let next = 0;
  for (const line of lines) for (const cell of line.split(",")) numbers[next++] = Number(cell);
  return new Float64Array(lines.length).map((_, row) => numbers[3 * row + 2]);
}

/** What `forward` on a table cannot avoid: to read and parse it, and one warm transform. */
export function measure({ path, bandLimit, guard }: BaselineSettings): BaselineResult {
  const { result: samples, milliseconds: parse } = timed(() => plainValues(path));
  const transform = createTransform(optimalGrid(bandLimit, { guard }), { real: true });
  return { parse, transform: bestTime(() => transform.forward(samples)) };
}
