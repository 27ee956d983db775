import { antipodalGrid, optimalGrid } from "@optisphere/sampling";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matrixPays } from "../src/dense/tabulate.js";
import { DenseProduct, RingTransform } from "../src/engine.js";
import { createTransform } from "../src/index.js";
import { BACKENDS, METHODS, OVERSAMPLED_GRIDS, takesSamples } from "./cases.js";
import { coefficientLength, directSum, largestError, randomValues, roundingBound, sampleLength } from "./oracle.js";

const SIGNALS = 203;

function split(values: Float64Array) {
  const length = values.length / SIGNALS;
  return Array.from({ length: SIGNALS }, (_, i) => values.subarray(i * length, (i + 1) * length));
}

describe.each(BACKENDS)("%s", (backend) => {
  test("a product of small integers is exact, whichever rows and columns are zero", () => {
    const size = fc.integer({ min: 1, max: 14 });
    const property = fc.property(size, size, fc.nat(700), fc.nat(2 ** 28), (rows, columns, signals, zeros) => {
      const integers = (length: number) => randomValues(length, zeros).map((value) => Math.round(9 * value));
      const isZero = (at: number) => ((zeros >> (at % rows)) | (zeros >> (14 + Math.floor(at / rows)))) & 1;
      const entries = integers(rows * columns).map((value, at) => (isZero(at) ? 0 : value));
      const input = integers(signals * columns);
      const out = new Float64Array(signals * rows).fill(Number.NaN);
      const expected = out.map((_, at) => {
        let sum = 0;
        for (let j = 0; j < columns; j++)
          sum += entries[j * rows + (at % rows)] * input[Math.floor(at / rows) * columns + j];
        return sum;
      });
      expect(new DenseProduct({ rows, columns, entries }, backend).apply(input, out)).toBe(true);
      expect(largestError(out, expected, { real: true })).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("a product refuses wrong lengths, and sees an overflow in any row of any signal", () => {
    const entries = new Float64Array(25).map((_, at) => (at % 6 === 0 ? 4 : 0));
    expect(() => new DenseProduct({ rows: 5, columns: 4, entries }, backend)).toThrow(/25 entries/);
    const product = new DenseProduct({ rows: 5, columns: 5, entries }, backend);
    expect(() => product.apply(new Float64Array(10), new Float64Array(5))).toThrow(/input has 10 and out 5/);
    for (let at = 0; at < 30; at++) {
      expect(product.apply(new Float64Array(30).fill(1e308, at, at + 1), new Float64Array(30))).toBe(false);
      expect(product.apply(new Float64Array(5), new Float64Array(5))).toBe(true);
    }
  });

  describe.each([
    { name: "real", grid: OVERSAMPLED_GRIDS["even counts, rotated"](6), real: true, spin: 0 },
    { name: "complex", grid: optimalGrid(5), real: false, spin: 0 },
    { name: "antipodal", grid: antipodalGrid(9), real: true, spin: 0 },
    { name: "spin 2", grid: optimalGrid(6, { guard: 2 }), real: false, spin: 2 },
    { name: "spin -1 by least squares", grid: optimalGrid(4), real: false, spin: -1 },
  ])("a large batch, $name", ({ grid, real, spin }) => {
    const sht = new RingTransform(grid, { real, backend, spin });
    const lengths = [coefficientLength(grid, { real }), sampleLength(grid, { real })];

    test.each(METHODS)("%s gives what each signal gives alone", (method) => {
      const [inputLength, outputLength] = takesSamples(method) ? [lengths[1], lengths[0]] : lengths;
      const input = randomValues(SIGNALS * inputLength, 1);
      if (method === "inverse") for (const one of split(input)) one.fill(0, 0, 2 * spin ** 2);
      const out = new Float64Array(SIGNALS * outputLength).fill(Number.NaN);
      expect(matrixPays({ signals: SIGNALS, input, out, inputLength, outputLength }, sht.kernelBackend)).toBe(true);
      sht[method](input, { signals: SIGNALS, out });
      const alone = split(input).flatMap((one) => [
        ...(method === "inverse" ? directSum(grid, one, sht) : sht[method](one)),
      ]);
      // Least squares stops at a gradient of 1e-14, which the condition number multiplies.
      expect(largestError(out, alone, { real })).toBeLessThan(sht.method === "direct" ? roundingBound(grid) : 1e-11);
    });
  });

  test("a large batch works in place, and has the errors of a small one", () => {
    const sht = createTransform(optimalGrid(4), { real: true, backend });
    const options = { signals: SIGNALS };
    const values = randomValues(16 * SIGNALS, 2);
    const expected = sht.forward(values, options);
    expect(sht.forward(values, { ...options, out: values })).toEqual(expected);
    expect(() => sht.inverse(values.fill(1.7e308, -16), options)).toThrow(/inverse overflowed/);
    expect(() => sht.forward(values.fill(Number.NaN, 3000), options)).toThrow(/samples\[3000\] is NaN/);
  });
});
