import { csvFormat } from "@optisphere/formats";
import { gridPoints } from "@optisphere/sampling";
import type { ExperimentRequest, OnProgress, Outcome } from "../protocol.js";
import { errorOffGrid } from "./accuracy.js";
import { blobOf } from "./blob.js";
import { largestCoefficients, spectraOf } from "./coefficients.js";
import { experimentMaps } from "./maps.js";
import { rms, subset, withNoise } from "./measurements.js";
import { randomSplit } from "./random.js";
import { builtInSignal } from "./signals.js";
import { solve } from "./solve.js";

/** Added to the seed, so that signal, noise and removal are independent. */
const STREAMS = { noise: 1e6, removal: 2e6 };

function coefficientsFile(values: Float64Array, bandLimit: number, converged: boolean): Promise<Blob> {
  const metadata = { bandLimit, convention: "real", details: converged ? undefined : { converged: "no" } };
  return blobOf(csvFormat.write({ kind: "coefficients", values, complex: false, signals: 1, metadata }), "text/csv");
}

/** Samples a signal, spoils the samples as asked, finds the coefficients and judges them. */
export async function runExperiment(request: ExperimentRequest, onProgress: OnProgress): Promise<Outcome> {
  onProgress({ stage: "Taking the samples" });
  const { grid } = request;
  const { bandLimit } = grid;
  const truth = builtInSignal(request.source, bandLimit, request.seed);
  const aliases = truth.coefficients.subarray(bandLimit ** 2).some((value) => value !== 0);
  const aliasing = `The signal has degrees of ${bandLimit} and above. The grid cannot tell them from lower ones: they alias.`;
  const points = gridPoints(grid);
  const values = truth.valuesAt(points);
  const measurements = { bandLimit, points, values, on: { grid, indices: Uint32Array.from(values.keys()) } };

  const options = { prior: request.prior, noise: request.noise * rms(values), onProgress };
  const noisy = withNoise(measurements, options.noise, request.seed + STREAMS.noise);
  const used = Math.max(1, Math.round((1 - request.removed) * values.length));
  const [kept] = randomSplit(values.length, used, request.seed + STREAMS.removal);

  onProgress({ stage: "Finding the coefficients" });
  const { coefficients, ...solution } = await solve(subset(noisy, kept), options);

  onProgress({ stage: "Drawing the maps" });
  return {
    ...solution,
    bandLimit,
    samples: values.length,
    kept,
    error: errorOffGrid(coefficients, truth),
    maps: experimentMaps(truth, coefficients),
    spectra: spectraOf(coefficients, truth.coefficients),
    largest: largestCoefficients(coefficients, truth.coefficients),
    notes: aliases ? [aliasing] : [],
    csv: await coefficientsFile(coefficients, bandLimit, solution.converged),
  };
}
