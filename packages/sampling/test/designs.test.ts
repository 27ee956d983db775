import { harmonic } from "@optisphere/legendre";
import fc from "fast-check";
import { SingularValueDecomposition } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  antipodalGrid,
  conditionNumbers,
  driscollHealyGrid,
  gaussGrid,
  greedyPlacement,
  mcEwenWiauxGrid,
  optimalGrid,
  sampleCount,
  smallestSpacing,
} from "../src/index.js";
import { rowsOf } from "./rows.js";

const { PI } = Math;
const thetas = ({ rings }) => rings.map(({ theta }) => theta);
const ascending = (grid) => thetas(grid).sort((a, b) => a - b);
const near = (values) => values.map((value) => expect.closeTo(value, 13));

describe("conditionNumbers", () => {
  it("match NumPy's at L = 64", () => {
    const worst = (placement) => Math.max(...conditionNumbers(optimalGrid(64, { placement })));
    expect(worst("simple")).toBeCloseTo(10019.64, 2);
    expect(worst("greedy")).toBeCloseTo(10.267, 3);
  });

  it("count only the even degrees of an antipodal grid", () => {
    // P_0 has rows (1, √5 P_2(cos θ)) at θ = 0 and π/3, and κ + 1/κ = ‖P‖² / |det P|.
    const [kappa, ...rest] = conditionNumbers(antipodalGrid(3));
    expect(kappa + 1 / kappa).toBeCloseTo((7 + 5 / 64) / ((9 / 8) * Math.sqrt(5)), 13);
    expect(rest).toEqual([1, 1]);
  });

  it("are infinite for orders with too few rings, and refuse a large grid", () => {
    expect(Array.from(conditionNumbers({ ...optimalGrid(2), bandLimit: 3 }))).toEqual(new Array(3).fill(Infinity));
    expect(() => conditionNumbers(optimalGrid(513))).toThrow(/at most 512.*noiseGain/);
  });
});

describe("the greedy placement", () => {
  it("follows its definition, with one SVD for each candidate", () => {
    const L = 14;
    const colatitudes = Float64Array.from({ length: L }, (_, t) => 0.1 + 0.21 * t + 0.05 * Math.sin(t * t));
    const order = Array.from(greedyPlacement.order(colatitudes));
    for (let m = 0; m < L - 1; m++) {
      const row = (t) => Array.from({ length: L - m }, (_, i) => harmonic(m + i, m, colatitudes[t], 0)[0]);
      const kappa = (t) => new SingularValueDecomposition([t, ...order.slice(m + 1)].map(row)).condition;
      expect(kappa(order[m])).toBe(Math.min(...order.slice(0, m + 1).map(kappa)));
    }
  });

  it("refuses a band limit above 256", () => {
    expect(() => optimalGrid(257, { placement: "greedy" })).toThrow(/at most 256.*"elimination"/);
  });
});

describe("measures", () => {
  it.each([1, 2, 7, 64])("sin takes steps of 2/L in cos θ at L = %i", (L) => {
    const expected = Array.from({ length: L }, (_, t) => 1 - (2 * (t + 1)) / L);
    expect(ascending(optimalGrid(L, { measure: "sin" })).map(Math.cos)).toEqual(near(expected));
  });

  it.each([7, 12])("tan takes steps of 2π/(L√3) at L = %i", (L) => {
    // The midpoint rule from the equator, in v = |θ − π/2|^(1/3), which removes the singularity. Its error is O(1/n²).
    const n = 20000;
    const fromEquator = (theta) => {
      const step = Math.cbrt(theta - PI / 2) / n;
      const nodes = Array.from({ length: step === 0 ? 0 : n }, (_, i) => Math.abs(step) * (i + 0.5));
      return nodes.reduce((sum, v) => sum + (3 * v * v * step) / Math.cbrt(Math.tan(v ** 3)), 0);
    };
    const found = ascending(optimalGrid(L, { measure: "tan" }));
    expect(found.pop()).toBe(PI);
    found.forEach((theta, t) => {
      expect(fromEquator(theta)).toBeCloseTo((((t + 1) / L - 0.5) * 2 * PI) / Math.sqrt(3), 7);
    });
  });

  it.each(["elimination", "greedy", "simple"])("leave the pole to the single sample with %s", (placement) => {
    for (const measure of ["sin", "tan"]) expect(optimalGrid(64, { measure, placement }).rings[0].theta).toBe(PI);
  });
});

describe("own colatitudes and rotations", () => {
  const colatitudes = Object.freeze([1.8, 0.4, 2.9, 1.1]);

  it("are ordered by the placement, or kept as given", () => {
    expect(thetas(optimalGrid(4, { colatitudes, placement: "simple" }))).toEqual([2.9, 0.4, 1.8, 1.1]);
    expect(optimalGrid(4, { colatitudes })).toEqual(optimalGrid(4, { colatitudes: colatitudes.toReversed() }));
    expect(thetas(optimalGrid(4, { colatitudes, placement: "given" }))).toEqual(colatitudes);
  });

  it("turn ring k by rotations[k]", () => {
    expect(optimalGrid(3, { rotations: [0, -1, 7] }).rings.map(({ phi0 }) => phi0)).toEqual([0, -1, 7]);
  });

  it.each([
    [{ colatitudes: [1, 2, 1] }, /\[0\] and colatitudes\[2\] repeat.*move one/],
    [{ colatitudes: [0, 1, PI] }, /both poles.*Move one/],
    [{ colatitudes: [1, PI, 2], placement: "given" }, /Ring 1 would lie on a pole.*put the pole first/],
    [{ colatitudes: [0, 1, 2], placement: "simple" }, /Ring 1 would lie on a pole.*"elimination"/],
    [{ colatitudes: [1, 2] }, /needs 3 colatitudes.*got 2. Give exactly 3/],
    [{ colatitudes: [30, 60, 90] }, /from 0 to π.*radians/],
    [{ colatitudes: [1, "2", 3] }, /colatitudes\[1\] must be a finite angle/],
    [{ colatitudes: [1, 2, 3], measure: "sin" }, /Leave one out/],
    [{ placement: "given" }, /there are none/],
    [{ measure: "cos" }, /"uniform", "sin" or "tan"/],
    [{ rotations: 0.5 }, /needs 3 rotations.*got 0.5/],
    [{ rotations: [0, Number.NaN, 0] }, /rotations\[1\]/],
  ])("refuse %j", (options, message) => {
    expect(() => optimalGrid(3, options)).toThrow(message);
  });
});

describe("named grids", () => {
  it.each([
    [gaussGrid, [Math.acos(1 / Math.sqrt(3)), Math.acos(-1 / Math.sqrt(3))], 3],
    [mcEwenWiauxGrid, [PI / 3, PI], 3],
    [driscollHealyGrid, [0, PI / 4, PI / 2, (3 * PI) / 4], 4],
  ])("%o has its textbook rings", (gridOf, colatitudes, count) => {
    expect(gridOf(2)).toEqual({ bandLimit: 2, rings: near(colatitudes).map((theta) => ({ theta, count, phi0: 0 })) });
    expect(() => gridOf(0)).toThrow(/band limit/);
  });

  it("antipodalGrid has one direction for each even coefficient", () => {
    for (let L = 1; L < 60; L += 2) expect(sampleCount(antipodalGrid(L))).toBe((L * (L + 1)) / 2);
    expect(() => antipodalGrid(8)).toThrow(/odd band limit.*Use 7.*or 9/);
  });

  it("antipodalGrid eliminates in cos² θ, scoring ring j at order 2j+2", () => {
    const order = thetas(antipodalGrid(31));
    order.forEach((theta, j) => {
      const left = order.slice(j);
      const gap = (a, b) => (a === b ? 1 : Math.abs(Math.cos(a) ** 2 - Math.cos(b) ** 2));
      const weight = (a) => left.reduce((w, b) => w * gap(a, b), Math.sin(a) ** (2 * j + 2));
      expect(weight(theta)).toBe(Math.min(...left.map(weight)));
    });
  });
});

describe("smallestSpacing", () => {
  function bySearch(grid) {
    const given = rowsOf(grid).map(([t, p]) => [Math.sin(t) * Math.cos(p), Math.sin(t) * Math.sin(p), Math.cos(t)]);
    const points = grid.antipodal ? [...given, ...given.map((point) => point.map((x) => -x))] : given;
    const chords = points.flatMap((a) => points.map((b) => Math.hypot(...a.map((x, i) => x - b[i]))));
    return chords.reduce((least, chord) => (chord > 1e-12 ? Math.min(least, chord) : least), Infinity);
  }
  const chordOf = (angle) => (angle === Infinity ? angle : 2 * Math.sin(angle / 2));

  it("matches a search over all pairs, with poles, shared colatitudes and shared points", () => {
    const ring = fc.record({
      theta: fc.nat(20).map((i) => PI * (i / 20)),
      count: fc.integer({ min: 1, max: 12 }),
      phi0: fc.constantFrom(0, PI, 0.3, -7.1),
    });
    const rings = fc.array(ring, { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(fc.record({ bandLimit: fc.constant(3), rings, antipodal: fc.boolean() }), (grid) => {
        expect(chordOf(smallestSpacing(grid))).toBeCloseTo(bySearch(grid), 12);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("matches it on the named grids", () => {
    for (const gridOf of [optimalGrid, antipodalGrid, gaussGrid, mcEwenWiauxGrid, driscollHealyGrid]) {
      expect(chordOf(smallestSpacing(gridOf(7)))).toBeCloseTo(bySearch(gridOf(7)), 12);
    }
  });
});
