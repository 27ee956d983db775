import { optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform } from "../src/index.js";
import { METHODS, OVERSAMPLED_GRIDS, takesSamples, VARIANTS } from "./cases.js";
import { coefficientLength, largestError, randomValues, roundingBound, sampleLength } from "./oracle.js";

test("the default back end is SIMD", () => {
  expect(createTransform(optimalGrid(3)).backend).toBe("simd");
});

test("out may overlap a batch through another handle on the same shared memory", () => {
  const sht = createTransform(optimalGrid(4), { real: true });
  const memory = new SharedArrayBuffer(8 * 48);
  const input = new Float64Array(memory, 0, 32);
  input.set(randomValues(32, 1));
  const expected = sht.forward(input, { signals: 2 });
  const out = new Float64Array(structuredClone(memory), 8 * 16, 32);
  expect([...sht.forward(input, { signals: 2, out })]).toEqual([...expected]);
});

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  // The two lengths differ on this grid, so that mixing them up shows.
  const grid = OVERSAMPLED_GRIDS["even counts, rotated"](7);

  test("a transform tells its grid and back end, and leaves the grid as it was", () => {
    const given = structuredClone(grid);
    const sht = createTransform(given, variant);
    sht.forward(new Float64Array(sampleLength(grid, variant)));
    expect(sht).toMatchObject({ backend: variant.backend.kind ?? variant.backend, backendName: `${variant.backend}` });
    expect(sht.grid).toEqual(grid);
    expect(given).toEqual(grid);
  });

  describe.each(METHODS)("%s", (method) => {
    const lengths = [coefficientLength(grid, variant), sampleLength(grid, variant)];
    const [inputLength, outputLength] = takesSamples(method) ? lengths.reverse() : lengths;
    const fresh = (input: Float64Array, signals = 1) => createTransform(grid, variant)[method](input, { signals });

    test("leaves its input unchanged, and reads a view from its own start", () => {
      const whole = randomValues(inputLength + 5, 1);
      expect(fresh(whole.subarray(3, -2))).toEqual(fresh(whole.slice(3, -2)));
      expect(whole).toEqual(randomValues(inputLength + 5, 1));
    });

    test("fills and returns `out`, and writes nothing beside it", () => {
      const input = randomValues(inputLength, 2);
      const whole = new Float64Array(outputLength + 2).fill(Number.NaN);
      const out = whole.subarray(1, -1);
      expect(createTransform(grid, variant)[method](input, { out })).toBe(out);
      expect(whole).toEqual(Float64Array.of(Number.NaN, ...fresh(input), Number.NaN));
    });

    test.each([1, 3])("`out` may be the input itself, for %i signals", (signals) => {
      const square = optimalGrid(6);
      const sht = createTransform(square, variant);
      const values = randomValues(signals * sampleLength(square, variant), 3);
      const expected = sht[method](values, { signals });
      expect(sht[method](values, { signals, out: values })).toEqual(expected);
    });

    test.each([0, 5, 40])("`out` may overlap the input, from offset %i against 5", (offset) => {
      const signals = 3;
      const whole = randomValues(signals * Math.max(inputLength, outputLength) + 40, 4);
      const input = whole.subarray(5, 5 + signals * inputLength);
      const out = whole.subarray(offset, offset + signals * outputLength);
      const expected = fresh(input, signals);
      expect(createTransform(grid, variant)[method](input, { signals, out })).toEqual(expected);
    });

    test.each([2, 3, 9])("%i signals back to back give what each gives alone", (signals) => {
      const input = randomValues(signals * inputLength, 5);
      const alone = Array.from({ length: signals }, (_, i) => [
        ...fresh(input.subarray(i * inputLength, (i + 1) * inputLength)),
      ]);
      expect(largestError(fresh(input, signals), alone.flat(), variant)).toBeLessThan(roundingBound(grid));
    });

    test("a result neither depends on earlier calls nor changes with later ones", () => {
      const sht = createTransform(grid, variant);
      const input = randomValues(inputLength, 6);
      const first = sht[method](input);
      for (const other of METHODS) {
        const length = (takesSamples(other) ? sampleLength : coefficientLength)(grid, variant);
        sht[other](new Float64Array(4 * length).fill(1e20), { signals: 4 });
      }
      createTransform(optimalGrid(24), variant)[method](new Float64Array(sampleLength(optimalGrid(24), variant)));
      expect(first).toEqual(fresh(input));
      expect(sht[method](input)).toEqual(first);
    });
  });
});

test("out may be the input's shared memory under another buffer object", () => {
  const { inverse } = createTransform(optimalGrid(4), { real: true });
  const memory = new SharedArrayBuffer(8 * 48);
  const input = new Float64Array(memory, 0, 32).fill(1, 0, 16).fill(2, 16);
  const expected = inverse(input.slice(), { signals: 2 });
  // The first result lands on the second signal.
  const out = new Float64Array(structuredClone(memory), 8 * 16, 32);
  expect(inverse(input, { out, signals: 2 }).slice()).toEqual(expected);
});
