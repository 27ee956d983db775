import { gridPoints, type Points, type Ring } from "@optisphere/sampling";
import { type Bands, bandsOf } from "../src/points/bands.js";
import { findRings } from "../src/points/find-rings.js";
import { type Basis, directSum, randomValues } from "./oracle.js";

export const pointsOf = (pairs: number[][]): Points => ({
  theta: Float64Array.from(pairs, ([theta]) => theta),
  phi: Float64Array.from(pairs, ([, phi]) => phi),
});

export const pairsOf = ({ theta, phi }: Points) => Array.from(theta, (value, i) => [value, phi[i]]);

export const ringPairs = (rings: readonly Ring[]) => pairsOf(gridPoints({ bandLimit: 1, rings }));

export const ringsOf = (points: Points, bandLimit: number) =>
  findRings(points, bandLimit, bandsOf(points.theta, Number.POSITIVE_INFINITY) as Bands);

export function randomPairs(count: number, seed: number) {
  const random = randomValues(2 * count, seed);
  return Array.from({ length: count }, (_, i) => [Math.acos(random[2 * i]), 7 * random[2 * i + 1]]);
}

/** A share of the pairs, in random order. */
export function someOf(pairs: number[][], share: number, seed: number) {
  const keys = randomValues(pairs.length, seed);
  const order = [...pairs.keys()].sort((a, b) => keys[a] - keys[b]);
  return order.slice(0, Math.round(share * pairs.length)).map((i) => pairs[i]);
}

/** Pixel centres by the formulas of Górski et al. (doi:10.1086/427976), which round differently from `gridPoints`. */
export function healpixPairs(side: number) {
  return Array.from({ length: 4 * side - 1 }, (_, index) => {
    const ring = Math.min(index + 1, 4 * side - 1 - index);
    const z = ring < side ? 1 - (ring * ring) / (3 * side * side) : (4 - (2 * ring) / side) / 3;
    const quarter = Math.min(ring, side);
    const shift = ring < side || (ring - side) % 2 === 0 ? 0.5 : 0;
    const theta = Math.acos(index < 2 * side ? z : -z);
    return Array.from({ length: 4 * quarter }, (_, j) => [theta, (Math.PI / (2 * quarter)) * (j + shift)]);
  }).flat();
}

export function directValues(pairs: number[][], bandLimit: number, coefficients: Float64Array, basis: Basis) {
  return directSum(
    { bandLimit, rings: pairs.map(([theta, phi0]) => ({ theta, phi0, count: 1 })) },
    coefficients,
    basis,
  );
}
