import type { CoefficientsDocument, Signals } from "@optisphere/formats";
import type { Grid, RecognizedGrid } from "@optisphere/sampling";
import { type ParallelTransform, spareSamples, unexplainedShare } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { namedSignals, splitSignals } from "../documents/batches.js";
import { coefficientsDocument } from "../documents/coefficients.js";
import { type Field, fieldOf, type PolarizationColumns } from "../documents/field.js";
import { checkInput, type Input, nameOfRow, type Result } from "../documents/input.js";
import { joinStokes, splitModes } from "../documents/polarization.js";
import { measuredGrid } from "../grids/measured.js";
import { explainingConvergence, requireWellConditioned, warnOfNoise } from "../grids/noise.js";
import { areFree, samplesOnGrid, warnOfDoubt } from "../grids/tables.js";
import { withTransform } from "../grids/transform.js";
import { formatPercent } from "../messages/figures.js";
import { located, notice, WorkflowError, within } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, watching } from "../options.js";
import { analyseMap, type Layout, layoutOfMap, type Shares } from "./healpix.js";

/** Options of {@link forward}. */
export interface ForwardOptions extends FieldOptions {
  /** By default the highest that the grid fixes. Every sample counts, whatever it is. */
  readonly bandLimit?: number;
  /** How far a point may lie from its place on the grid, in radians. */
  readonly tolerance?: number;
  /** 2 also transforms the residual, to lower round-trip errors. The default is 1, or 4 for a HEALPix map. */
  readonly passes?: number;
  /** Counts missing samples as 0, with a warning. */
  readonly zeroMissing?: boolean;
  /** Transforms even if the grid's noise gain is above 1e8. */
  readonly allowIllConditioned?: boolean;
}

/** What {@link forward} gives. */
export interface ForwardResult extends Result<CoefficientsDocument> {
  /** The grid that was recognised. */
  readonly grid: Grid;
  /** For each signal, the share of its samples that the coefficients leave unexplained. Empty if no sample is spare. */
  readonly unexplained: readonly { readonly name: string; readonly share: number }[];
  /** That share in a sentence. Of several signals it gives the worst. */
  readonly summary: string;
}

interface Analysis {
  readonly coefficients: Signals;
  readonly unexplained: Shares;
}

/** What `forward` says in place of a share. */
export const NO_SPARE_SAMPLES =
  "No sample is spare, so the transform cannot tell whether the signal is noisy or has higher degrees.";
const PURPOSE = "transform these samples";

/**
 * Samples on a grid, in any row order, to coefficients in the convention `complex`. The grid is recognised from the
 * points. Signals named Q and U, with T or I if you like, are polarisation and give E and B. A HEALPix map gives
 * what healpy's `map2alm` does, by default to lmax = 3·nside − 1.
 */
export async function forward(samples: Input<"samples">, options: ForwardOptions = {}): Promise<ForwardResult> {
  checkCall("forward", options);
  const { sampleIndex: _, ...result } = await forwardWithLayout(samples, options, "checked");
  return result;
}

/**
 * As {@link forward}, with each row's place on the grid. For `"power"`, a HEALPix map's missing pixels count as 0, and
 * what it leaves unexplained is not measured.
 */
export async function forwardWithLayout(
  given: Input<"samples">,
  options: ForwardOptions,
  purpose: "checked" | "power",
): Promise<ForwardResult & Layout> {
  checkInput(given, "samples");
  const field = fieldOf(given, options);
  const layout = await within(given, options, () => layoutOfMap(given, options));
  if (layout) {
    const checks = purpose === "checked";
    const settings = { ...options, checks, zeroMissing: options.zeroMissing ?? !checks };
    const { coefficients, unexplained } = await within(given, options, () =>
      analyseMap(given, layout, field, settings),
    );
    const document = coefficientsDocument(coefficients, layout.grid.bandLimit, field, given);
    return { ...layout, document, unexplained, summary: summaryOf(unexplained) };
  }
  const samples = options.zeroMissing ? withZeros(given, options) : given;
  requireEverySample(samples, options);
  const found = measuredGrid(samples, options);
  if (found instanceof WorkflowError) {
    const isFree = found.code === "grid" && found.advice === undefined && areFree(samples.points);
    throw isFree ? freePointsError(samples, found, options) : found;
  }
  warnOfDoubt(samples, found.recognized, options);
  return { ...(await forwardOnGrid(found.samples, found.recognized, field, options)), sampleIndex: found.sampleIndex };
}

/** As {@link forward}, once the field and the grid are known. */
export async function forwardOnGrid(
  samples: Input<"samples">,
  recognized: RecognizedGrid,
  field: Field,
  options: ForwardOptions,
): Promise<ForwardResult> {
  const { grid } = recognized;
  const { coefficients, unexplained } = await within(samples, options, () => {
    const ordered = samplesOnGrid(samples, recognized, options);
    return field.polarization
      ? analyseStokes(ordered, grid, field.polarization, options)
      : analyseSignals(ordered, grid, field.spin, options);
  });
  const document = coefficientsDocument(coefficients, grid.bandLimit, field, samples);
  return { document, grid, unexplained, summary: summaryOf(unexplained) };
}

/** Points samples that lie on no rings to the tasks that take them. */
function freePointsError(samples: Input<"samples">, fault: WorkflowError, options: ForwardOptions): WorkflowError {
  const { call, option, task } = wordsOf(options);
  const bandLimit = options.bandLimit ?? samples.metadata.bandLimit;
  const settings = bandLimit === undefined ? undefined : { bandLimit };
  const finding = `The points lie on no rings: they seem to be free ones, as ${task("design")} gives.`;
  const advice =
    `For those, use ${call("fit", settings)} or ${call("estimate", settings)}` +
    `${settings ? "" : `, with ${option("bandLimit")}`}. If they are a grid's, but roughly placed, raise ${option("tolerance")}.`;
  return new WorkflowError("grid", located(samples, finding), advice, { cause: fault.cause });
}

/** The samples with 0 for each missing value. */
function withZeros(samples: Input<"samples">, { onWarning }: Voice): Input<"samples"> {
  const { values } = samples;
  const missing = values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  if (missing === 0) return samples;
  const finding = `${missing} of ${values.length} values are missing, and count as 0.`;
  onWarning?.(notice("missing-values", located(samples, finding)));
  return { ...samples, values: values.map((value) => (Number.isNaN(value) ? 0 : value)) };
}

/** Refuses samples with a missing value, naming the first. */
function requireEverySample(input: Input<"samples">, voice: Voice): void {
  const rows = input.points.theta.length;
  const width = input.complex ? 2 : 1;
  const missing = new Set<number>();
  let first = rows;
  for (let i = 0; i < input.values.length; i++) {
    if (!Number.isNaN(input.values[i])) continue;
    const row = Math.floor(i / width) % rows;
    missing.add(row);
    first = Math.min(first, row);
  }
  if (missing.size === 0) return;
  const { call, option } = wordsOf(voice);
  const finding =
    `${nameOfRow(input, first)}: The sample is missing (an empty cell, NaN or a fill value such as -1.6375e30); ` +
    `${missing.size} of ${rows} ${missing.size === 1 ? "is" : "are"}.`;
  throw new WorkflowError(
    "missing-values",
    located(input, finding),
    `The transform needs every sample: fill the gaps, or use ${call("fit")} with a lower band limit or ${call("recover")}. ` +
      `To count them as 0, pass ${option("zeroMissing")}.`,
  );
}

function summaryOf(unexplained: Shares): string {
  if (unexplained.length === 0) return NO_SPARE_SAMPLES;
  const { name, share } = unexplained.reduce((worst, next) => (next.share > worst.share ? next : worst));
  const which = unexplained.length > 1 ? `, in the worst signal, ${name}` : "";
  return `The coefficients leave ${formatPercent(share)} of the samples unexplained (RMS by area)${which}.`;
}

/** Runs a forward transform between the checks of its grid. */
async function checked<Outcome>(
  transform: ParallelTransform,
  options: ForwardOptions,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!options.allowIllConditioned) await requireWellConditioned(transform, PURPOSE, options);
  const outcome = await explainingConvergence(transform, options, work);
  await warnOfNoise(transform, options);
  return outcome;
}

function analyseSignals(samples: Signals, grid: Grid, spin: number, options: ForwardOptions): Promise<Analysis> {
  const { values, complex, signals, names } = samples;
  const { passes, allowIllConditioned } = options;
  return withTransform(
    grid,
    { spin, real: !complex, signals, passes, allowIllConditioned },
    options,
    async (transform) => {
      const found = await checked(transform, options, () =>
        transform.forward(values, { signals, ...watching(options, "forward") }),
      );
      const coefficients = { values: found, complex, signals, names };
      if (spareSamples(transform) === 0) return { coefficients, unexplained: [] };
      const back = await transform.inverse(found, { signals, ...watching(options, "checking") });
      const fitted = splitSignals({ ...samples, values: back });
      const unexplained = splitSignals(samples).map((part, signal) => ({
        name: names?.[signal] || `number ${signal + 1}`,
        share: unexplainedShare(transform, part, fitted[signal]),
      }));
      return { coefficients, unexplained };
    },
  );
}

/** Q and U come out as E and B, after T if it went in. */
async function analyseStokes(
  samples: Signals,
  grid: Grid,
  { pair, temperature }: PolarizationColumns,
  options: ForwardOptions,
): Promise<Analysis> {
  const parts = splitSignals(samples);
  const stokes = await analyseSignals(joinStokes(parts[pair[0]], parts[pair[1]]), grid, 2, options);
  const modes = splitModes(stokes.coefficients.values);
  if (temperature === undefined) return { ...stokes, coefficients: namedSignals(modes, true) };
  // One warning of the grid's noise is enough.
  const scalar = await analyseSignals(namedSignals({ T: parts[temperature] }, false), grid, 0, {
    ...options,
    onWarning: undefined,
  });
  return {
    coefficients: namedSignals({ T: realToComplex(scalar.coefficients.values), ...modes }, true),
    unexplained: [...stokes.unexplained, ...scalar.unexplained],
  };
}
