import { formatNumber } from "../format-number.js";
import { REFUSED_GAIN } from "../limits.js";
import type { Accuracy, Failure, GridReport, Outcome } from "../protocol.js";
import { READ_LABELS } from "./settings.js";

/** A figure with its label and a line of explanation. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
  readonly isWarning?: boolean;
}

const count = (value: number): string => value.toLocaleString("en");

function gainVerdict(gain: number): string {
  if (gain <= 3) return "Good: about 1 is ideal";
  if (gain <= 1e3) return "Magnifies noise: a guard or the compact grid helps";
  return gain <= REFUSED_GAIN ? "Magnifies noise severely" : "Too high to transform";
}

export function gridFacts({ samples, gaussSamples, noiseGain, backend }: GridReport): Fact[] {
  const share = Math.round((100 * samples) / gaussSamples);
  return [
    { label: "Samples", value: count(samples), detail: `${share}% of the Gauss grid's ${count(gaussSamples)}` },
    {
      label: "Noise gain",
      value: Number.isFinite(noiseGain) ? formatNumber(noiseGain) : "Unbounded",
      detail: gainVerdict(noiseGain),
      isWarning: !(noiseGain <= 1e3),
    },
    backend === "simd"
      ? { label: "Back end", value: "SIMD", detail: "WebAssembly, in a worker" }
      : { label: "Back end", value: "Portable", detail: "JavaScript, in a worker" },
  ];
}

function accuracyFact(accuracy: Accuracy): Fact {
  const label = "Error off the grid";
  if (accuracy.against === "nothing") {
    return { label, value: "Unknown", detail: "No samples to spare for a test. Remove some to test a recovery." };
  }
  const { against, error, points } = accuracy;
  const where = {
    truth: "other points",
    removed: "removed samples",
    "held-out": "samples held out of a second solution",
  }[against];
  const value = error < 1e-4 ? formatNumber(error, 2) : `${formatNumber(100 * error, 2)}%`;
  return { label, value, detail: `Relative RMS at ${count(points)} ${where}` };
}

function methodFact({ method, converged, iterations }: Outcome): Fact {
  const [value, detail] = {
    transform: ["Transform", "Direct, from the whole grid"],
    "least-squares": ["Least squares", "Converged"],
    regularized: ["Smoothed fit", "Converged. The points leave gaps, so the fit is regularised."],
    recovery: ["Recovery", `Converged in ${iterations} iteration${iterations === 1 ? "" : "s"}`],
  }[method];
  if (converged) return { label: "Method", value, detail };
  return { label: "Method", value, detail: "Did not converge: this is only the last iterate", isWarning: true };
}

export function outcomeFacts(outcome: Outcome): Fact[] {
  const { accuracy, used, samples, bandLimit } = outcome;
  const detail = `of ${count(samples)}, for L = ${bandLimit}`;
  return [accuracyFact(accuracy), { label: "Samples used", value: count(used), detail }, methodFact(outcome)];
}

/** The message, and the control that would settle the matter. */
export function describeFailure({ message, setting = "" }: Failure): string {
  return setting in READ_LABELS ? `${message} Set “${READ_LABELS[setting]}” under “How to read the file”.` : message;
}
