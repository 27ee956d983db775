import { formatNumber } from "../format-number.js";
import { REFUSED_GAIN } from "../limits.js";
import type { Findings, GridReport, Outcome, Plan } from "../protocol.js";
import { METHODS } from "./settings.js";

/** A figure with its label and a line of explanation. */
export interface Fact {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
  readonly isWarning?: boolean;
  readonly isFailure?: boolean;
}

/** From these shares of the signal, an error is a warning and a failure. */
const POOR_ERROR = 0.2;
const FAILED_ERROR = 0.5;
/** The estimate is suggested if it would leave less than this share of an error that matters. */
const WORTH_CHANGING = { share: 0.85, error: 1e-3 };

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

function formatShare(share: number): string {
  return share < 1e-4 ? formatNumber(share, 2) : `${formatNumber(100 * share, 2)}%`;
}

function errorFact(label: string, share: number, detail: string): Fact {
  const value = formatShare(share);
  if (share < FAILED_ERROR) return { label, value, detail, isWarning: share >= POOR_ERROR };
  return { label, value, detail: `Failed: half the field or more. ${detail}`, isFailure: true };
}

export function planFacts({ samples, bandLimit, noiseGain, error, errorInRange }: Plan): Fact[] {
  const isSound = noiseGain <= 10;
  return [
    { label: "Samples", value: count(samples), detail: `For L = ${bandLimit}` },
    {
      label: "Noise gain",
      value: Number.isFinite(noiseGain) ? formatNumber(noiseGain) : "Unbounded",
      detail: isSound ? "About 1 is ideal" : "High: analyse these samples with the estimate",
      isWarning: !isSound,
    },
    errorFact("Predicted error", error, "Of the estimate, over the whole sphere"),
    ...(errorInRange === undefined
      ? []
      : [errorFact("Within reach", errorInRange, "The same, between your elevations")]),
  ];
}

export function findingsFacts({ method, document, bandLimitFrom, error }: Findings): Fact[] {
  const from = {
    chosen: "As you chose",
    file: "As the file states",
    grid: "That of the file's grid",
    count: "From the number of rows",
  }[bandLimitFrom];
  const limit = { label: "Band limit", value: String(document.metadata.bandLimit), detail: from };
  if (method === "convert") return [limit];
  const how = {
    forward: "Direct, from the whole grid",
    estimate: "The likeliest field, with error bars",
    fit: "Least squares",
    recover: "What the prior likes best",
  }[method];
  const judged = !error
    ? { label: "Error", value: "Unknown", detail: "No sample is spare. The method “Estimate” predicts one." }
    : error.over === "sphere"
      ? errorFact("Error", error.share, "Predicted over the whole sphere, as a share of the field's RMS")
      : errorFact("Error", error.share, "Left at your samples only. The method “Estimate” predicts it elsewhere.");
  return [judged, limit, { label: "Method", value: METHODS[method], detail: how }];
}

/** What the estimate would gain over the method in use, if that is much. */
export function betterMethod({ error }: Findings): string | undefined {
  const { share = 0, ofEstimate = share } = error ?? {};
  if (share < WORTH_CHANGING.error || ofEstimate > WORTH_CHANGING.share * share) return undefined;
  return `The estimate allows for noise and fine detail. Its predicted error is ${formatShare(ofEstimate)}.`;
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
  const { error, kept, samples, bandLimit } = outcome;
  return [
    errorFact("Error off the grid", error, "Relative RMS over the whole sphere"),
    { label: "Samples used", value: count(kept.length), detail: `of ${count(samples)}, for L = ${bandLimit}` },
    methodFact(outcome),
  ];
}

/** The words of a command as a POSIX shell takes them. */
export function commandWords(words: readonly string[]): string[] {
  const quoted = (word: string): string => (/^[\w.,=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ["optisphere", ...words.map(quoted)];
}
