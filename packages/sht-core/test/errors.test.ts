import { type Grid, optimalGrid } from "@optisphere/sampling";
import { describe, expect, test } from "vitest";
import { createTransform, IllConditionedError, noiseGain } from "../src/index.js";
import { DEFICIENT_GRIDS, METHODS, VARIANTS } from "./cases.js";
import { directSum, largestError, randomCoefficients, randomSamples, roundingBound, sampleLength } from "./oracle.js";

/** Matches a message that holds every one of these words or numbers, in any order. */
function naming(...parts: (string | number)[]) {
  return new RegExp(`^${parts.map((part) => `(?=.*\\b(${part})\\b)`).join("")}`, "is");
}

function thrownBy(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return expect.unreachable("Nothing was thrown.");
}

describe.each(VARIANTS)("$backend, real: $real", (variant) => {
  describe.each(METHODS)("%s", (method) => {
    const grid = optimalGrid(7);
    const length = sampleLength(grid, variant);
    const call =
      (input: unknown, options = {}) =>
      () =>
        createTransform(grid, variant)[method](input as Float64Array, options);

    test("a wrong length names both counts", () => {
      for (const wrong of [0, length - 1, length + 2, 2 * length]) {
        expect(call(new Float64Array(wrong))).toThrow(naming(wrong, length));
      }
      expect(call(new Float64Array(2 * length), { signals: 3 })).toThrow(naming(2 * length, 3 * length));
      expect(call(new Float64Array(length), { out: new Float64Array(30) })).toThrow(naming("out", 30, length));
    });

    test.each([Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY])("%d is named by index", (bad) => {
      for (const index of [0, 37, length - 1]) {
        const input = new Float64Array(length).fill(bad, index, index + 1);
        expect(call(input)).toThrow(naming(Math.abs(bad), index));
      }
    });

    test("a refusal leaves `out` and the transform as they were", () => {
      const sht = createTransform(grid, variant);
      const good = randomSamples(grid, variant, 1);
      const expected = sht[method](good);
      const out = new Float64Array(2 * length).fill(7);
      const spoiled = Float64Array.of(...good, ...good).fill(Number.NaN, -1);
      expect(() => sht[method](spoiled, { signals: 2, out })).toThrow(naming("NaN"));
      expect(out).toEqual(new Float64Array(2 * length).fill(7));
      expect(sht[method](good)).toEqual(expected);
    });

    test("anything but a Float64Array is refused", () => {
      for (const wrong of [new Float32Array(length), new Array(length).fill(0), "samples"]) {
        expect(call(wrong)).toThrow(naming("Float64Array"));
        expect(call(new Float64Array(length), { out: wrong })).toThrow(naming("out", "Float64Array"));
      }
      for (const missing of [undefined, null]) expect(call(missing)).toThrow(naming("Float64Array"));
    });

    test.each([-1, 1.5, Number.NaN])("signals: %d is refused", (signals) => {
      expect(call(new Float64Array(length), { signals })).toThrow(naming("signals"));
    });
  });

  test("a singular grid stops the forward transform alone, and names the remedy", () => {
    const grid = optimalGrid(128, { placement: "simple" });
    const sht = createTransform(grid, variant);
    const coefficients = randomCoefficients(grid, variant, 1);
    const samples = directSum(grid, coefficients, variant);
    for (let attempt = 0; attempt < 2; attempt++) {
      const error = thrownBy(() => sht.forward(samples));
      expect(error).toBeInstanceOf(IllConditionedError);
      expect((error as IllConditionedError).gain).toBeGreaterThan(1e8);
      expect((error as IllConditionedError).message).toMatch(naming("gain", "allowIllConditioned"));
    }
    expect(largestError(sht.inverse(coefficients), samples, variant)).toBeLessThan(roundingBound(grid));
    expect(sht.inverseAdjoint(samples).every(Number.isFinite)).toBe(true);

    const allowed = createTransform(grid, { ...variant, allowIllConditioned: true }).forward(samples);
    // The highest order is read straight from the widest ring, before any error can grow.
    expect(largestError(allowed.subarray(-2), coefficients.subarray(-2), variant)).toBeLessThan(roundingBound(grid));
  });

  test("a poor grid below the limit still transforms, with rounding multiplied by its gain", () => {
    const grid = optimalGrid(64, { placement: "simple" });
    const sht = createTransform(grid, variant);
    const coefficients = randomCoefficients(grid, variant, 2);
    const error = largestError(sht.forward(sht.inverse(coefficients)), coefficients, variant);
    expect(error).toBeLessThan(noiseGain(grid) * roundingBound(grid));
  });

  test.each(Object.entries(DEFICIENT_GRIDS))("forward refuses a grid with %s", (_, gridOf) => {
    const grid = gridOf(6);
    const sht = createTransform(grid, variant);
    expect(() => sht.forward(randomSamples(grid, variant, 3))).toThrow(naming("grid|rings?"));
  });
});

const ring = { theta: 1, count: 3, phi0: 0 };
const withRing = (change: object) => ({ bandLimit: 2, rings: [ring, { ...ring, theta: 2, ...change }] });
const bandLimit = "band ?limit";

test.each<[unknown, RegExp]>([
  [undefined, naming("grid")],
  [16, naming("grid")],
  [{ bandLimit: 2 }, naming("rings?")],
  [{ bandLimit: 2, rings: [] }, naming("rings?")],
  [{ bandLimit: 2, rings: [ring, null] }, naming("rings?")],
  [{ rings: [ring] }, naming(bandLimit)],
  [{ bandLimit: 0, rings: [ring] }, naming(bandLimit, 0)],
  [{ bandLimit: 2.5, rings: [ring] }, naming(bandLimit, 2.5)],
  [{ bandLimit: Number.NaN, rings: [ring] }, naming(bandLimit, "NaN")],
  [{ bandLimit: 4097, rings: [ring] }, naming(4097, 4096)],
  [{ bandLimit: 1e9, rings: [ring] }, naming(bandLimit, 4096)],
  [withRing({ theta: 45 }), naming("theta", 45)],
  [withRing({ theta: -0.1 }), naming("theta")],
  [withRing({ theta: Number.NaN }), naming("theta", "NaN")],
  [withRing({ count: 0 }), naming("count", 0)],
  [withRing({ count: 2.5 }), naming("count", 2.5)],
  [withRing({ count: 1e12 }), naming("count|samples")],
  [withRing({ phi0: Number.POSITIVE_INFINITY }), naming("phi0", "Infinity")],
])("the grid %j is refused", (grid, message) => {
  expect(() => createTransform(grid as Grid)).toThrow(message);
  expect(() => noiseGain(grid as Grid)).toThrow(message);
});

test("an unknown back end is refused, with the choices", () => {
  const backend = "gpu" as "simd";
  expect(() => createTransform(optimalGrid(2), { backend })).toThrow(naming("gpu", "simd", "portable"));
});
