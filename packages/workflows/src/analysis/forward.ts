import type { CoefficientsDocument, Signals } from "@optisphere/formats";
import type { Grid, RecognizedGrid } from "@optisphere/sampling";
import { type ParallelTransform, spareSamples, unexplainedShare } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { namedSignals, splitSignals } from "../documents/batches.js";
import { coefficientsDocument } from "../documents/coefficients.js";
import { type Field, fieldOf, type PolarizationColumns } from "../documents/field.js";
import { checkInput, type Input, nameOfRow, type Result } from "../documents/input.js";
import { joinStokes, splitModes } from "../documents/polarization.js";
import { explainingConvergence, requireWellConditioned, warnOfNoise } from "../grids/noise.js";
import { areFree, gridOrFault, nsideOf, samplesOnGrid, warnOfDoubt } from "../grids/tables.js";
import { withTransform } from "../grids/transform.js";
import { formatPercent } from "../messages/figures.js";
import { located, WorkflowError, within } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, watching } from "../options.js";

/** Options of {@link forward}. */
export interface ForwardOptions extends FieldOptions {
  /** By default the highest that the grid fixes. Every sample counts, whatever it is. */
  readonly bandLimit?: number;
  /** How far a point may lie from its place on the grid, in radians. */
  readonly tolerance?: number;
  /** 2 also transforms the residual, to lower round-trip errors. The default is 1. */
  readonly passes?: number;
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

type Shares = ForwardResult["unexplained"];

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
 * points. Signals named Q and U, with T or I if you like, are polarisation and give E and B.
 */
export async function forward(samples: Input<"samples">, options: ForwardOptions = {}): Promise<ForwardResult> {
  checkCall("forward", options);
  checkInput(samples, "samples");
  const field = fieldOf(samples, options);
  refuseHealpix(samples, options);
  requireEverySample(samples, options);
  const recognized = gridOrFault(samples, { bandLimit: options.bandLimit, tolerance: options.tolerance });
  if (recognized instanceof WorkflowError)
    throw recognized.code === "grid" && areFree(samples.points)
      ? freePointsError(samples, recognized, options)
      : recognized;
  warnOfDoubt(samples, recognized, options);
  return forwardOnGrid(samples, recognized, field, options);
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

/** Points a HEALPix map to `fit`, as no transform is exact on its pixels. */
function refuseHealpix(samples: Input<"samples">, voice: Voice): void {
  const nside = nsideOf(samples.points);
  if (nside === undefined) return;
  const { call, option } = wordsOf(voice);
  throw new WorkflowError(
    "grid",
    located(samples, `This is a HEALPix map of nside ${nside}, which has no exact transform.`),
    `Use ${call("fit")} with ${option("lmax", 2 * nside)}, say.`,
  );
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
  const { call } = wordsOf(voice);
  const finding =
    `${nameOfRow(input, first)}: The sample is missing (an empty cell, NaN or the marker -1.6375e30); ` +
    `${missing.size} of ${rows} ${missing.size === 1 ? "is" : "are"}.`;
  throw new WorkflowError(
    "missing-values",
    located(input, finding),
    `The transform needs every sample: fill the gaps, or use ${call("fit")} with a lower band limit or ${call("recover")}.`,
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
