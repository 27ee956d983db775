import { type Grid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { expect, test } from "vitest";
import { columnsOf, dot, inverseRows, norm, sampleLength, synthesisColumns } from "../../sht-core/test/oracle.js";
import { createSpinTransform } from "../src/index.js";
import { GUARDED_GRIDS } from "./cases.js";

/** Up to 300 samples the gain is exact. The dense Gram matrix squares the condition number, and so its rounding. */
const EXACT = 1 + 1e-9;
/** Above that it is estimated. 48 probes of over 100 modes are good to 1/√(2·4800), and this is three times that. */
const ESTIMATED = 1.03;

const factorBetween = (a: number, b: number) => Math.max(a / b, b / a);

/** √(Σ σ⁻² / 4π) for the dense synthesis matrix A. As a real matrix it has each σ twice, and Σ σ⁻² = tr (AᵀA)⁻¹. */
function leastSquaresGain(grid: Grid, spin: number): number {
  const columns = synthesisColumns(grid, { spin }).slice(2 * spin ** 2);
  const gram = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  return Math.sqrt(inverseRows(gram).reduce((trace, row, i) => trace + row[i], 0) / (8 * Math.PI));
}

test.each([
  [4, 1],
  [8, -1],
  [8, 2],
  [12, -2],
])("the gain of least squares on L² samples matches the dense matrix at L = %i, spin %i", (L, spin) => {
  const grid = optimalGrid(L);
  const gain = createSpinTransform(grid, { spin }).noiseGain();
  expect(factorBetween(gain, leastSquaresGain(grid, spin))).toBeLessThan(EXACT);
});

test.each(Object.entries(GUARDED_GRIDS))("the gain is what forward does to white noise, with %s", (_, gridOf) => {
  for (const spin of [-1, 2]) {
    const grid = gridOf(8, Math.abs(spin));
    const columns = columnsOf(createSpinTransform(grid, { spin }).forward, sampleLength(grid));
    const expected = norm(Float64Array.from(columns, norm)) / Math.sqrt(8 * Math.PI);
    expect(factorBetween(noiseGain(grid, { spin }), expected)).toBeLessThan(
      sampleCount(grid) > 300 ? ESTIMATED : EXACT,
    );
    // No exact forward transform is quieter than least squares.
    expect(expected).toBeGreaterThan(leastSquaresGain(grid, spin) * (1 - 1e-9));
  }
});

test("a guard of |s| keeps the gain small", () => {
  for (const spin of [2, -14]) expect(noiseGain(optimalGrid(128, { guard: Math.abs(spin) }), { spin })).toBeLessThan(4);
});

test("without a guard the direct transform would lose every digit at L = 16, spin 2", () => {
  expect(noiseGain(optimalGrid(16), { spin: 2 })).toBeGreaterThan(1e12);
});
