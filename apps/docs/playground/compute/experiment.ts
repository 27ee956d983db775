import { csvFormat } from "@optisphere/formats";
import type { Accuracy, ExperimentRequest, OnProgress, Outcome } from "../protocol.js";
import { accuracyAt, accuracyHeldOut, accuracyOffGrid } from "./accuracy.js";
import { blobOf } from "./blob.js";
import { largestCoefficients, spectraOf } from "./coefficients.js";
import { drawMaps } from "./maps.js";
import { rms, subset, withNoise } from "./measurements.js";
import { randomSplit } from "./random.js";
import { solve } from "./solve.js";
import { subjectOf } from "./subject.js";

/** Added to the seed, so that signal, noise and removal are independent. */
const STREAMS = { noise: 1e6, removal: 2e6 };

function coefficientsFile(values: Float64Array, bandLimit: number, converged: boolean): Promise<Blob> {
  const metadata = { bandLimit, convention: "real", details: converged ? undefined : { converged: "no" } };
  return blobOf(csvFormat.write({ kind: "coefficients", values, complex: false, signals: 1, metadata }), "text/csv");
}

/** Samples a signal, spoils the samples as asked, finds the coefficients and judges them. */
export async function runExperiment(request: ExperimentRequest, onProgress: OnProgress): Promise<Outcome> {
  const notes: string[] = [];
  onProgress({ stage: "Taking the samples" });
  const subject = await subjectOf(request, (note) => notes.push(note));
  const { measurements, truth } = subject;
  const { bandLimit, values } = measurements;

  const scale = rms(values);
  const options = { prior: request.prior, noise: request.noise * scale, onProgress };
  const noisy = withNoise(measurements, options.noise, request.seed + STREAMS.noise);
  const used = Math.max(1, Math.round((1 - request.removed) * values.length));
  const [kept, removed] = randomSplit(values.length, used, request.seed + STREAMS.removal);

  onProgress({ stage: "Finding the coefficients" });
  const { coefficients, ...solution } = await solve(subset(noisy, kept), options);

  let accuracy: Accuracy;
  if (truth) accuracy = accuracyOffGrid(coefficients, truth);
  else if (removed.length > 0) accuracy = accuracyAt("removed", coefficients, subset(measurements, removed), scale);
  else accuracy = await accuracyHeldOut(measurements, noisy, options);

  onProgress({ stage: "Drawing the maps" });
  return {
    ...solution,
    bandLimit,
    samples: values.length,
    used,
    kept: truth && kept,
    accuracy,
    maps: drawMaps(subject, coefficients),
    spectra: spectraOf(coefficients, truth?.coefficients),
    largest: largestCoefficients(coefficients, truth?.coefficients),
    notes,
    csv: await coefficientsFile(coefficients, bandLimit, solution.converged),
  };
}
