import { gaussGrid, gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  analyse,
  convert,
  designGrid,
  evaluate,
  filter,
  fit,
  forward,
  inspect,
  inverse,
  recover,
  rotate,
  spectrum,
} from "../src/index.js";
import { plot } from "../src/plot.js";

/** cos θ is Z·Y(1,0), whose real part is at index 4. */
const Z = Math.sqrt((4 * Math.PI) / 3);
/** Rounding at these band limits is near 1e-15, times a condition number of a few. */
const DIGITS = 12;

const samplesOf = (points: Points, ...signals: ((theta: number, phi: number) => number)[]) => ({
  kind: "samples" as const,
  points,
  values: Float64Array.from(signals.flatMap((f) => Array.from(points.theta, (theta, i) => f(theta, points.phi[i])))),
  complex: false,
  signals: signals.length,
  metadata: {},
});
const spiral = (count: number, lowest = -1) => {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - ((1 - lowest) * (i + 0.5)) / count));
  return { theta, phi: theta.map((_, i) => (2.4 * i) % (2 * Math.PI)) };
};
/** cos θ, which is the Schmidt harmonic of degree 1 and order 0. */
const dipole = {
  kind: "coefficients" as const,
  values: Float64Array.of(0, 0, 1, 0),
  complex: false,
  signals: 1,
  metadata: { bandLimit: 2, convention: "schmidt" },
};
function expectOnly(values: ArrayLike<number>, expected: Record<number, number>, digits = DIGITS) {
  for (let i = 0; i < values.length; i++) expect(values[i], `index ${i}`).toBeCloseTo(expected[i] ?? 0, digits);
}

describe("samples to coefficients", () => {
  it("transforms a grid in any row order, and leaves its input alone", async () => {
    const { theta, phi } = gridPoints((await designGrid({ bandLimit: 4 })).grid);
    const property = fc.asyncProperty(fc.shuffledSubarray([...theta.keys()], { minLength: 16 }), async (rows) => {
      const pick = (column: Float64Array) => Float64Array.from(rows, (row) => column[row]);
      const samples = samplesOf({ theta: pick(theta), phi: pick(phi) }, Math.cos);
      const before = structuredClone(samples);
      expectOnly((await forward(samples)).document.values, { 4: Z });
      expect(samples).toEqual(before);
    });
    await fc.assert(property, { seed: 1, numRuns: 10 });
  });

  it("gives E and B from Q and U, by every route", async () => {
    // ₂Y(2,0) is √(15/32π) sin²θ, so Q = −₂Y(2,0) is E(2,0) = 1 and U = −2·₂Y(2,0) is B(2,0) = 2.
    const q = (theta: number) => -Math.sqrt(15 / (32 * Math.PI)) * Math.sin(theta) ** 2;
    const stokes = { ...samplesOf(gridPoints(gaussGrid(4)), Math.cos, q, (t) => 2 * q(t)), names: ["I", "Q", "U"] };
    for (const { document } of [await forward(stokes), await fit(stokes, { bandLimit: 4 })]) {
      expect(document).toMatchObject({ names: ["T", "E", "B"], metadata: { spin: 2 } });
      expectOnly(document.values, { 4: Z, [32 + 12]: 1, [64 + 12]: 2 });
      for (const back of [await inverse(document, { grid: stokes }), await evaluate(document, stokes)]) {
        expectOnly(back.document.values, stokes.values);
      }
    }
  });

  it.each([
    ["transform", gridPoints(optimalGrid(4)), DIGITS],
    ["least-squares", spiral(40), DIGITS],
    // A recovery stops at its prior's tolerance, well short of rounding.
    ["recovery", spiral(10), 4],
  ])("chooses the method %s", async (method, points, digits) => {
    const result = await analyse(samplesOf(points, Math.cos), { bandLimit: 4 });
    expect(result).toMatchObject({ method, converged: true });
    expectOnly(result.document.values, { 4: Z }, digits);
  });

  it("smooths a fit to half a sphere, and tells only of that fit", async () => {
    const notes: string[] = [];
    const samples = samplesOf(spiral(150, 0), Math.cos);
    const { method } = await analyse(samples, { bandLimit: 8, onNote: ({ message }) => notes.push(message) });
    expect([method, notes]).toEqual(["regularized", [expect.stringContaining("regularization")]]);
  });
});

describe("coefficients in any convention", () => {
  it("are sampled, converted, turned, filtered and squared", async () => {
    const map = (await inverse(dipole, { kind: "lat-lon", step: 30 })).document;
    expectOnly(map.values, map.points.theta.map(Math.cos));
    expectOnly((await convert(dipole, { to: "4pi", bandLimit: 3 })).document.values, { 2: 1 / Math.sqrt(3) });
    const turned = (await rotate(dipole, { theta: Math.PI / 2 })).document;
    const x = samplesOf(spiral(7), (theta, phi) => Math.sin(theta) * Math.cos(phi));
    expectOnly((await evaluate(turned, x.points)).document.values, x.values);
    expectOnly((await filter(dipole, { weights: [1, 0.5] })).document.values, { 2: Z / 2 });
    expectOnly((await spectrum(dipole, { normalization: "power" })).table.spectra[0].values, { 1: 1 / 3 });
  });

  it("are described and drawn", async () => {
    expect((await inspect(dipole)).facts).toContainEqual(["Convention", "schmidt"]);
    expect((await plot(dipole, { width: 200 })).picture.width).toBe(200);
  });
});

describe("messages", () => {
  const few = { ...samplesOf(spiral(10), Math.cos), source: "few.csv" };

  it("come in parts, and name the library's options unless told otherwise", async () => {
    await expect(fit(few, { bandLimit: 4 })).rejects.toMatchObject({
      code: "underdetermined",
      finding: expect.stringMatching(/^few.csv: .*rank is 10 of 16\.$/),
      advice:
        'Run `estimate` with `bandLimit: 4`, which bridges gaps and gives error bars. For a fit, the highest that works is `bandLimit: 3`. Use that, add `regularization: "auto"`, or try `recover`.',
    });
    const wording = { option: (name: string) => `<${name}>`, task: String, call: () => "more", noResult: "" };
    await expect(fit(few, { bandLimit: 4, wording })).rejects.toThrow("add <regularization>, or try more.");
  });

  it("refuse what would be ignored or misread", async () => {
    await expect(forward(few, { lmax: 3 } as object)).rejects.toThrow('no option "lmax"');
    await expect(forward(dipole as never)).rejects.toThrow("kind samples");
    await expect(fit({ ...few, signals: 2 }, { bandLimit: 2 })).rejects.toThrow("Expected 20 numbers");
    await expect(designGrid({ bandLimit: 4, kind: "gauss", guard: 1 })).rejects.toThrow("does not take `guard`");
    await expect(inverse(dipole, { nside: 1, kind: "gauss" })).rejects.toThrow("Leave out `kind`");
  });

  it.each([
    (options: object) => fit(few, { bandLimit: 2, ...options }),
    (options: object) => recover(few, { bandLimit: 4, ...options }),
    (options: object) => forward({ ...samplesOf(gridPoints(gaussGrid(4)), Math.cos), source: "a" }, options),
  ])("leave an abort's reason as it is, case %#", async (run) => {
    const controller = new AbortController();
    const reason = new Error("Enough.");
    await expect(run({ signal: controller.signal, onProgress: () => controller.abort(reason) })).rejects.toBe(reason);
  });
});
