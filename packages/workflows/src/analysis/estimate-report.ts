// What an estimate tells its user.
import type { EstimateWarning, SignalEstimate } from "@optisphere/estimation";
import { splitSignals } from "../documents/batches.js";
import type { Input } from "../documents/input.js";
import { counted, formatFigure } from "../messages/figures.js";
import { notice } from "../messages/notice.js";
import type { Voice } from "../messages/wording.js";
import { labelOfSignals, missingRows } from "./estimate-batches.js";

/** More signals than this are reported together. */
const LISTED_SIGNALS = 4;

interface Settings extends Voice {
  readonly bandLimit: number;
  readonly noise?: number;
  readonly at?: unknown;
}

/** Warns of missing values, and of a column of uncertainties that would pass for a signal. */
export function warnOfInput(samples: Input<"samples">, { onWarning }: Voice): void {
  const skipped = splitSignals(samples).reduce((sum, part) => sum + missingRows(part, samples.complex).length, 0);
  const total = samples.signals * samples.points.theta.length;
  if (skipped > 0) onWarning?.(notice("missing-values", `Skipped ${counted(skipped, "missing value")} of ${total}.`));
  const name = samples.names?.find((heading) => /^(?:error|sigma|uncertainty)$/i.test(heading));
  if (name === undefined || samples.signals === 1) return;
  const advice = "If it is the uncertainty of each value, replace it with a column weight that holds 1/uncertainty².";
  onWarning?.(notice("signals", `The column "${name}" is estimated as a signal of its own.`, advice));
}

/** Tells the model and the errors of each signal, or of many together, and passes on the warnings. */
export function reportEstimates(
  samples: Input<"samples">,
  estimates: readonly SignalEstimate[],
  warnings: readonly EstimateWarning[],
  settings: Settings,
): void {
  const all = estimates.map((_, signal) => signal);
  for (const signals of all.length > LISTED_SIGNALS ? [all] : all.map((signal) => [signal])) {
    const group = signals.map((signal) => estimates[signal]);
    for (const line of describe(group, settings)) {
      settings.onNote?.(notice("estimate", labelOfSignals(samples, signals) + line));
    }
  }
  for (const { code, message, signals } of warnings) {
    const finding = labelOfSignals(samples, signals) + message;
    settings.onWarning?.(notice(code === "not-converged" ? code : "estimate", finding));
  }
}

/** Errors have the values' units, in which thousands are ordinary, and are compared with each other. */
function formatValue(value: number): string {
  return value >= 999.5 && value < 1e6 ? String(Number(value.toPrecision(3))) : formatFigure(value);
}

function describe(group: readonly SignalEstimate[], { bandLimit, noise, at }: Settings): string[] {
  const rms = (figureOf: (estimate: SignalEstimate) => number): string =>
    formatValue(Math.sqrt(group.reduce((sum, estimate) => sum + figureOf(estimate) ** 2, 0) / group.length));
  const spectrum = group.length === 1 ? describeSpectrum(group[0], bandLimit) : describeSpectra(group);
  const coefficients = at ? "" : `, or ${rms(({ error }) => error)} from the degrees below ${bandLimit} alone`;
  const isValidated = group.every(({ crossValidation }) => Number.isFinite(crossValidation.error));
  const validation =
    `Samples that were left out were missed by ${rms(({ crossValidation }) => crossValidation.error)}, ` +
    `where ${rms(({ crossValidation }) => crossValidation.predicted)} was predicted.`;
  return [
    `Spectrum: ${spectrum}. Noise: ${rms((estimate) => estimate.noise)} (${noise === undefined ? "learned" : "stated"}).`,
    `Predicted RMS error over the sphere: ${rms(({ valueError }) => valueError)}${coefficients}.`,
    ...(isValidated ? [validation] : []),
  ];
}

function describeSpectrum({ model, exponent, spectrum }: SignalEstimate, bandLimit: number): string {
  if (model === "constant") return "none, as the values are all equal";
  if (model === "stated" || exponent === undefined) return `${model}, to degree ${spectrum.length - 1}`;
  const law = `C_l = ${formatFigure(spectrum[1] * 2 ** exponent)}·(l+1)^${Number(-exponent.toFixed(2))}`;
  return `${law}${model === "band-limited" ? `, ending at degree ${bandLimit - 1}` : ""} (learned)`;
}

function describeSpectra(group: readonly SignalEstimate[]): string {
  const counts = new Map<string, number>();
  for (const { model } of group) counts.set(model, (counts.get(model) ?? 0) + 1);
  return [...counts].map(([model, count]) => `${model} for ${counted(count, "signal")}`).join(", ");
}
