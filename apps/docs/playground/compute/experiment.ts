import { csvFormat } from "@optisphere/formats";
import { sampleCount } from "@optisphere/sampling";
import { runTrial } from "@optisphere/workflows/engine";
import { LIMITS } from "../limits.js";
import type { ExperimentRequest, OnProgress, Outcome } from "../protocol.js";
import { blobOf } from "./blob.js";
import { largestCoefficients, spectraOf } from "./coefficients.js";
import { experimentMaps } from "./maps.js";
import { PRIORS } from "./priors.js";
import { following } from "./voice.js";

function coefficientsFile(values: Float64Array, bandLimit: number, converged: boolean): Promise<Blob> {
  const metadata = { bandLimit, convention: "real", details: converged ? undefined : { converged: "no" } };
  return blobOf(csvFormat.write({ kind: "coefficients", values, complex: false, signals: 1, metadata }), "text/csv");
}

/** Runs a made-up measurement, and draws what came of it. */
export async function runExperiment({ prior, ...trial }: ExperimentRequest, onProgress: OnProgress): Promise<Outcome> {
  onProgress({ stage: "Finding the coefficients" });
  const result = await runTrial(trial, {
    prior: PRIORS[prior](),
    maxIterations: LIMITS.iterations,
    allowUnconverged: true,
    onProgress: following(onProgress),
  });

  onProgress({ stage: "Drawing the maps" });
  const { found, truth, difference, ...judgement } = result;
  const { bandLimit } = trial.grid;
  const aliasing = `The signal has degrees of ${bandLimit} and above. The grid cannot tell them from lower ones: they alias.`;
  return {
    ...judgement,
    bandLimit,
    samples: sampleCount(trial.grid),
    maps: experimentMaps(result),
    spectra: spectraOf(found, { truth, difference }),
    largest: largestCoefficients(found, truth),
    notes: truth.length > found.length ? [aliasing] : [],
    csv: await coefficientsFile(found, bandLimit, result.converged),
  };
}
