import { randomCoefficients, rotateCoefficients } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { distance } from "./oracle.js";
import { wignerSum } from "./wigner-sum.js";

const L = 1024;
const spectrum = new Float64Array(L).fill(1);
// A phase m·φ rounds by about 2·L·ε, and the largest coefficient is about 5.
const LIMIT = 10 * L * Number.EPSILON;

it("matches Wigner's sum at degree 1023", () => {
  const a = randomCoefficients(spectrum, { seed: 1 });
  const turn = { psi: 0.3, theta: 1.1, phi: 2 };
  const rotated = rotateCoefficients(a, turn);
  for (const m of [-1023, -700, -1, 0, 3, 500, 1023]) {
    const at = 2 * (1023 * 1024 + m);
    expect(distance(rotated.subarray(at, at + 2), wignerSum(a, 1023, m, turn))).toBeLessThan(LIMIT);
  }
});

it("is undone by the opposite turn at L = 1024", () => {
  const r = randomCoefficients(spectrum, { seed: 1, real: true });
  const there = rotateCoefficients(r, { psi: 0.3, theta: 0.01, phi: 2 }, { real: true });
  expect(distance(rotateCoefficients(there, { psi: -2, theta: -0.01, phi: -0.3 }, { real: true }), r)).toBeLessThan(
    LIMIT,
  );
});
