import { type Estimate, estimate as estimateAt, type SignalEstimate } from "@optisphere/estimation";
import type { CoefficientsDocument, SamplesDocument, Signals, SpectraTable } from "@optisphere/formats";
import type { Points } from "@optisphere/sampling";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { coefficientsDocument } from "../documents/coefficients.js";
import { fieldOf, spinToRecord } from "../documents/field.js";
import { checkInput, type Input, type Result, requireBandLimit, requireColatitudes } from "../documents/input.js";
import { located, type Sourced, WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, type WorkflowOptions, watching } from "../options.js";
import { pointsOf } from "../synthesis/evaluate.js";
import { type Batch, batchesOf, statedSpectra } from "./estimate-batches.js";
import { reportEstimates, warnOfInput } from "./estimate-report.js";

/** Options of {@link estimate}. */
export interface EstimateOptions extends FieldOptions {
  /** The coefficients have the degrees below it. The default is what the document states. */
  readonly bandLimit?: number;
  /** Gives values and error bars at these points, in place of coefficients. */
  readonly at?: Points | Input<"grid" | "points" | "samples">;
  /** `false` leaves the error bars out of the values, which is quicker. */
  readonly errors?: boolean;
  /** The field is equal at opposite points. The default is what the document says of being antipodal. */
  readonly even?: boolean;
  /** C_l from l = 0, or a table with one spectrum for all signals or one for each. By default it is learned. */
  readonly spectrum?: ArrayLike<number> | (SpectraTable & Sourced);
  /** The RMS noise of a value of weight 1. By default it is learned. */
  readonly noise?: number;
}

/** What {@link estimate} gives. */
export interface EstimateResult<
  Document extends CoefficientsDocument | SamplesDocument = CoefficientsDocument | SamplesDocument,
> extends Result<Document> {
  /** The spectrum, noise and errors of each signal. */
  readonly estimates: readonly SignalEstimate[];
  /** The document that the option `at` would give for other points. */
  at(
    points: NonNullable<EstimateOptions["at"]>,
    options?: WorkflowOptions & Pick<EstimateOptions, "errors">,
  ): SamplesDocument;
}

interface Solved extends Batch {
  readonly found: Estimate;
}

/**
 * Values at any points to the likeliest field, which need not be band-limited: its coefficients in the convention
 * `complex`. It skips missing values and honours the document's weights.
 */
export function estimate(
  samples: Input<"samples">,
  options?: EstimateOptions & { readonly at?: undefined },
): Promise<EstimateResult<CoefficientsDocument>>;
/** With `at`, the signals `value` and `error` at those points. Several signals give `NAME` and `NAME_error`. */
export function estimate(
  samples: Input<"samples">,
  options: EstimateOptions & Required<Pick<EstimateOptions, "at">>,
): Promise<EstimateResult<SamplesDocument>>;
/** Coefficients or values, as `at` decides. */
export function estimate(samples: Input<"samples">, options?: EstimateOptions): Promise<EstimateResult>;
export async function estimate(samples: Input<"samples">, options: EstimateOptions = {}): Promise<EstimateResult> {
  checkCall("estimate", options);
  checkInput(samples, "samples");
  const { bandLimit = samples.metadata.bandLimit, even = samples.metadata.antipodal, noise, backend } = options;
  requireBandLimit(bandLimit, options);
  requireScalar(samples, options);
  requireColatitudes(samples);
  const targets = options.at && pointsOf(options.at);
  const batches = batchesOf(samples, statedSpectra(samples, options.spectrum), even);
  warnOfInput(samples, options);

  const solved = await within(samples, options, () =>
    batches.map((batch, index): Solved => {
      const { points, values, weights, spectrum, signals } = batch;
      const settings = {
        bandLimit,
        real: !samples.complex,
        signals: signals.length,
        weights,
        spectrum,
        noise,
        backend,
      };
      const watch = watching(options, "estimate", index, batches.length);
      return { ...batch, found: estimateAt(points, values, { ...settings, ...watch }) };
    }),
  );
  const estimates = bySignal(solved, ({ found }) => found.signals);
  const warnings = solved.flatMap(({ found, signals }) =>
    found.warnings.map((warning) => ({ ...warning, signals: warning.signals.map((signal) => signals[signal]) })),
  );
  reportEstimates(samples, estimates, warnings, { ...options, bandLimit });

  const at: EstimateResult["at"] = (points, watch = options) =>
    valuesAt(samples, solved, pointsOf(points), { errors: options.errors, ...watch });
  if (targets) return { document: at(targets), estimates, at };
  const parts = bySignal(solved, ({ found, signals }) => split(found.coefficients, signals.length));
  if (even) for (const part of parts) clearOddDegrees(part, bandLimit);
  const coefficients = { ...samples, values: joinSignals(parts) };
  return { document: coefficientsDocument(coefficients, bandLimit, { spin: 0 }, samples), estimates, at };
}

function requireScalar(samples: Input<"samples">, options: EstimateOptions): void {
  const { spin } = fieldOf(samples, options);
  if (spin === 0) return;
  const { task, call } = wordsOf(options);
  throw new WorkflowError(
    "spin",
    located(samples, `This is a field of spin ${spin}, but ${task("estimate")} takes scalar fields only.`),
    `Use ${call("fit", { regularization: "auto" })}.`,
  );
}

function split(values: Float64Array, signals: number): Float64Array[] {
  return splitSignals({ values, signals, complex: false });
}

/** Something of each signal, in the document's order. */
function bySignal<Item>(solved: Solved[], itemsOf: (batch: Solved, index: number) => readonly Item[]): Item[] {
  const items: Item[] = [];
  for (const [index, batch] of solved.entries()) {
    for (const [place, item] of itemsOf(batch, index).entries()) items[batch.signals[place]] = item;
  }
  return items;
}

/** Mirrored points leave only the solver's tolerance there. */
function clearOddDegrees(coefficients: Float64Array, bandLimit: number): void {
  const width = coefficients.length / bandLimit ** 2;
  for (let l = 1; l < bandLimit; l += 2) coefficients.fill(0, width * l * l, width * (l + 1) ** 2);
}

function valuesAt(
  samples: Input<"samples">,
  solved: Solved[],
  points: Points,
  options: EstimateOptions,
): SamplesDocument {
  const { errors = true } = options;
  const parts = bySignal(solved, ({ found, signals }, index) => {
    const there = found.at(points, { errors, ...watching(options, "evaluate", index, solved.length) });
    const bars = split(there.errors, signals.length);
    return split(there.values, signals.length).map((values, signal) => ({ values, errors: bars[signal] }));
  });
  const { complex, signals, names } = samples;
  const table = errors
    ? withErrorBars(samples, parts)
    : { complex, signals, names, values: joinSignals(parts.map(({ values }) => values)) };
  const metadata = { spin: spinToRecord({ spin: 0 }, table), details: samples.metadata.details };
  return { kind: "samples", points, ...table, metadata };
}

/** Each signal, then its errors. A document is real or complex throughout, so beside complex values they are complex too. */
function withErrorBars({ complex, names }: Signals, parts: { values: Float64Array; errors: Float64Array }[]): Signals {
  const columns = parts.flatMap(({ values, errors }) => [
    values,
    complex ? values.map((_, i) => (i % 2 === 0 ? errors[i / 2] : 0)) : errors,
  ]);
  const headings =
    parts.length === 1
      ? ["value", "error"]
      : parts.map((_, signal) => names?.[signal] || `signal${signal + 1}`).flatMap((name) => [name, `${name}_error`]);
  return { values: joinSignals(columns), complex, signals: columns.length, names: headings };
}
