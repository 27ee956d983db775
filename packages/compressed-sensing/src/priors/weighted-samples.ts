import { gaussLegendre } from "@optisphere/legendre";
import { product } from "@optisphere/legendre/shared";
import { type Grid, gaussGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { byDegree, type CoefficientSpace, widthOf } from "../space.js";
import type { Analysis } from "./prior.js";

/** Coefficients to √w·f at each sample, where w is the area it stands for. So ∫|f| ≈ Σ √w·|√w·f|. */
export interface WeightedSamples extends Analysis {
  /** √w for each sample. */
  readonly rootAreas: Float64Array;
}

/** The area of each ring's band, which reaches halfway to the next colatitude, shared among the samples there. */
function bandAreas({ rings }: Grid): number[] {
  const counts = new Map<number, number>();
  for (const { theta, count } of rings) counts.set(theta, (counts.get(theta) ?? 0) + count);
  const bands = [...counts].sort(([a], [b]) => a - b);
  const edge = (k: number): number => {
    if (k === 0 || k === bands.length) return k === 0 ? 1 : -1;
    return Math.cos((bands[k - 1][0] + bands[k][0]) / 2);
  };
  const areas = new Map(bands.map(([theta, count], k) => [theta, (2 * Math.PI * (edge(k) - edge(k + 1))) / count]));
  return rings.map(({ theta }) => areas.get(theta) ?? 0);
}

function gaussAreas(bandLimit: number): number[] {
  return Array.from(gaussLegendre(bandLimit).weight, (weight) => (2 * Math.PI * weight) / (2 * bandLimit - 1));
}

/** On the space's grid, or else on the Gauss grid, whose quadrature keeps the norm exactly. */
export function weightedSamples(space: CoefficientSpace): WeightedSamples {
  const { bandLimit, real, spin } = space;
  const grid = space.grid ?? gaussGrid(bandLimit);
  const areas = space.grid ? bandAreas(grid) : gaussAreas(bandLimit);
  const repeated = (copies: number): Float64Array =>
    Float64Array.from(grid.rings.flatMap(({ count }, k) => Array<number>(copies * count).fill(Math.sqrt(areas[k]))));
  const factors = repeated(widthOf(space));
  const held = byDegree(space, () => 1);
  const sht = createTransform(grid, { real, spin, backend: space.kernelBackend });
  return {
    rootAreas: repeated(1),
    apply: (coefficients) => product(factors, sht.inverse(product(held, coefficients))),
    adjoint: (values) => sht.inverseAdjoint(product(factors, values)),
    gram: space.grid ? undefined : (): number => 1,
  };
}
