import { gaussLegendre } from "@optisphere/legendre";
import { type Grid, optimalGrid, type Ring } from "@optisphere/sampling";
import { NATIVE } from "../../native/test/built.js";

const { PI } = Math;

/** Each prints as its name. */
export const BACKENDS = ["simd", "portable", ...NATIVE] as const;

/** Every back end, real and complex. Each entry serves as the options of a transform and of an oracle. */
export const VARIANTS = BACKENDS.flatMap((backend) => [false, true].map((real) => ({ backend, real })));

export const METHODS = ["forward", "inverse", "forwardAdjoint", "inverseAdjoint"] as const;

export function takesSamples(method: (typeof METHODS)[number]): boolean {
  return method === "forward" || method === "inverseAdjoint";
}

export function upTo(last: number): number[] {
  return Array.from({ length: last }, (_, i) => i + 1);
}

function altered(bandLimit: number, change: (ring: Ring, k: number) => Partial<Ring>): Grid {
  return { bandLimit, rings: optimalGrid(bandLimit).rings.map((ring, k) => ({ ...ring, ...change(ring, k) })) };
}

function uniformRings(bandLimit: number, colatitudes: Iterable<number>, count: number): Grid {
  return { bandLimit, rings: Array.from(colatitudes, (theta) => ({ theta, count, phi0: 0 })) };
}

type GridFamilies = Record<string, (bandLimit: number) => Grid>;

/** Well-conditioned grids of exactly L² samples. */
export const SQUARE_GRIDS: GridFamilies = {
  "the default placement": (L) => optimalGrid(L),
  "rotated rings": (L) => altered(L, (_, k) => ({ phi0: 3 * Math.sin(7 * k + 1) })),
  "rings listed widest first": (L) => ({ bandLimit: L, rings: [...optimalGrid(L).rings].reverse() }),
  "a ring at the north pole": (L) => altered(L, ({ theta }) => ({ theta: PI - theta })),
  "shifted colatitudes": (L) => altered(L, ({ theta }, k) => ({ theta: theta - (0.2 + 0.1 * Math.sin(k)) / L })),
  "colatitudes rounded to nine decimals": (L) => altered(L, ({ theta }) => ({ theta: Math.floor(theta * 1e9) / 1e9 })),
};

/** Well-conditioned grids with samples to spare. */
export const OVERSAMPLED_GRIDS: GridFamilies = {
  "four more samples a ring": (L) => altered(L, ({ count }) => ({ count: count + 4 })),
  "even counts, rotated": (L) => altered(L, ({ count }, k) => ({ count: count + 1, phi0: 0.3 * k - 1 })),
  "full rings, the pole included": (L) => altered(L, () => ({ count: 2 * L - 1 })),
  "Gauss-Legendre rings": (L) => uniformRings(L, gaussLegendre(L).theta, 2 * L - 1),
  "2L rings from the north pole, one on the equator": (L) =>
    uniformRings(
      L,
      upTo(2 * L).map((t) => PI * ((t - 1) / (2 * L))),
      2 * L,
    ),
  "long rings at both poles and between": (L) =>
    uniformRings(
      L,
      upTo(L + 2).map((t) => PI * ((t - 1) / (L + 1))),
      4 * L + 3,
    ),
};

/** Grids that do not determine a signal, for L of 3 or more. Only the inverse and its adjoint make sense. */
export const DEFICIENT_GRIDS: GridFamilies = {
  "a single point": (L) => ({ bandLimit: L, rings: [{ theta: 1, count: 1, phi0: 2 }] }),
  "the poles alone": (L) => uniformRings(L, [0, PI], 3),
  "a missing ring": (L) => ({ bandLimit: L, rings: optimalGrid(L).rings.slice(1) }),
  "a repeated colatitude": (L) => altered(L, (_, k) => (k >= L - 2 ? { theta: 1.5 } : {})),
  "rings that are too short": (L) => altered(L, ({ count }) => ({ count: Math.min(count, 2 * L - 2) })),
  "the widest ring at a pole": (L) => altered(L, (_, k) => (k === L - 1 ? { theta: 0 } : {})),
};
