import {
  type Prior,
  smoothness,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "@optisphere/compressed-sensing";
import type { SamplesDocument } from "@optisphere/formats";
import { gridPoints } from "@optisphere/sampling";
import { complexToReal } from "@optisphere/spectral";
import { analyse } from "@optisphere/workflows";
import { LIMITS } from "../limits.js";
import type { OnProgress, PriorName, Solution } from "../protocol.js";
import type { Measurements } from "./measurements.js";
import { following } from "./voice.js";

export interface SolveOptions {
  readonly prior: PriorName;
  /** The standard deviation of a value. */
  readonly noise: number;
  readonly onProgress: OnProgress;
}

export const PRIORS: Record<PriorName, () => Prior> = {
  sparse: sparseCoefficients,
  "total-variation": totalVariation,
  smoothness,
  "sparse-values": sparseValues,
};

/** The measurements as a document. It has every point of the grid, and those that were not measured have no value. */
function documentOf({ bandLimit, values, on }: Measurements): SamplesDocument {
  const metadata = { bandLimit, antipodal: on.grid.antipodal };
  const signal = { kind: "samples", complex: false, signals: 1, metadata } as const;
  const all = gridPoints(on.grid);
  const samples = all.theta.map(() => Number.NaN);
  for (const [row, index] of on.indices.entries()) samples[index] = values[row];
  return { ...signal, points: all, values: samples };
}

/** The real coefficients of the measurements, by the method that suits them. */
export async function solve(measurements: Measurements, options: SolveOptions): Promise<Solution> {
  const { document, ...how } = await analyse(documentOf(measurements), {
    prior: PRIORS[options.prior](),
    noise: options.noise,
    maxIterations: LIMITS.iterations,
    allowUnconverged: true,
    onProgress: following(options.onProgress),
  });
  return { ...how, coefficients: complexToReal(document.values) };
}
