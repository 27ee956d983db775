import { expect, it } from "vitest";
import { gridPoints, optimalGrid, recognizeGrid } from "../src/index.js";

it("places every ring at the largest band limit", () => {
  expect(new Set(optimalGrid(4096).rings.map(({ theta }) => theta)).size).toBe(4096);
});

it("recognises a million shuffled single-precision rows", () => {
  const grid = optimalGrid(1024);
  const { theta, phi } = gridPoints(grid);
  // An odd multiplier permutes the indices modulo a power of two.
  const source = Uint32Array.from(theta, (_, row) => (row * 648_055) % theta.length);
  const shuffle = (values) => Float64Array.from(source, (i) => Math.fround(values[i]));
  const found = recognizeGrid({ theta: shuffle(theta), phi: shuffle(phi) });
  expect(found.grid).toEqual(grid);
  expect(found.sampleIndex.findIndex((index, row) => index !== source[row])).toBe(-1);
});
