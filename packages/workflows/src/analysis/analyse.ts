import type { CoefficientsDocument } from "@optisphere/formats";
import { type RecognizedGrid, sampleCount } from "@optisphere/sampling";
import { coefficientCount, fieldOf } from "../documents/field.js";
import { checkInput, type Input, type Result, requireBandLimit, requireColatitudes } from "../documents/input.js";
import { gridOrFault, nsideOf, warnOfDoubt } from "../grids/tables.js";
import { WorkflowError } from "../messages/notice.js";
import { checkCall, type FieldOptions, optionsFor } from "../options.js";
import { type FitOptions, type FitResult, fit, WARNING_CONDITION } from "./fit.js";
import { forwardOnGrid } from "./forward.js";
import { usablePart } from "./measurements.js";
import { type RecoverOptions, recoverField } from "./recover.js";

/** Options of {@link analyse}. `prior` and `noise` bear on a recovery only. */
export interface AnalyseOptions
  extends FieldOptions,
    Pick<RecoverOptions, "prior" | "noise" | "maxIterations" | "allowUnconverged"> {
  /** By default what the document states, or else that of the grid that its points form. */
  readonly bandLimit?: number;
  /** Treats the points as scattered, even if they form a grid. */
  readonly scattered?: boolean;
}

/** What {@link analyse} gives. */
export interface AnalyseResult extends Result<CoefficientsDocument> {
  /** How the coefficients were found. Later versions may add methods. */
  readonly method: "transform" | "least-squares" | "regularized" | "recovery";
  /** False only with `allowUnconverged`. */
  readonly converged: boolean;
  /** The most that any signal of a recovery took. */
  readonly iterations?: number;
}

/**
 * Values to coefficients, by the method that suits them. A whole grid with no weights is transformed. Enough other
 * values are fitted, with smoothing if they leave gaps. Too few are recovered with a prior.
 */
export async function analyse(samples: Input<"samples">, options: AnalyseOptions = {}): Promise<AnalyseResult> {
  checkCall("analyse", options);
  checkInput(samples, "samples");
  const field = fieldOf(samples, options);
  requireColatitudes(samples);
  const on = options.scattered ? undefined : gridUnder(samples, options);
  const bandLimit = options.bandLimit ?? on?.grid.bandLimit ?? samples.metadata.bandLimit;
  requireBandLimit(bandLimit, options);

  const counts = Array.from(
    { length: samples.signals },
    (_, signal) => usablePart(samples, signal).points.theta.length,
  );
  if (on && !samples.weights && counts.every((count) => count === on.sampleIndex.length)) {
    const { document } = await forwardOnGrid(samples, on, field, options);
    return { document, method: "transform", converged: true };
  }
  const even = on?.grid.antipodal ?? samples.metadata.antipodal;
  const unknowns = coefficientCount({ bandLimit, antipodal: even }, field.spin);
  if (counts.every((count) => count >= unknowns))
    return steadyFit(samples, { ...optionsFor("fit", options), bandLimit, even });

  // The rows of a seam share a sample, which the grid's operator cannot give twice.
  const distinct = on && on.sampleIndex.length === sampleCount(on.grid) ? on : undefined;
  const { document, recoveries } = await recoverField({ ...samples, on: distinct }, field, { ...options, bandLimit });
  const iterations = recoveries.reduce((most, recovery) => Math.max(most, recovery.iterations), 0);
  return { document, method: "recovery", converged: recoveries.every(({ converged }) => converged), iterations };
}

function gridUnder(samples: Input<"samples">, options: AnalyseOptions): RecognizedGrid | undefined {
  if (nsideOf(samples.points) !== undefined) return undefined;
  const found = gridOrFault(samples, { bandLimit: options.bandLimit });
  if (found instanceof WorkflowError) return undefined;
  warnOfDoubt(samples, found, options);
  return found;
}

/** A plain fit, unless it would swing wildly where there are no points. Only the fit that is kept is heard of. */
async function steadyFit(samples: Input<"samples">, options: FitOptions): Promise<AnalyseResult> {
  const outcome = ({ document, fits }: FitResult, method: AnalyseResult["method"]): AnalyseResult => ({
    document,
    method,
    converged: fits.every(({ converged }) => converged),
  });
  const held: (() => void)[] = [];
  try {
    const plain = await fit(samples, {
      ...options,
      onNote: (note) => held.push(() => options.onNote?.(note)),
      onWarning: (warning) => held.push(() => options.onWarning?.(warning)),
    });
    if (plain.fits.every(({ condition }) => condition <= WARNING_CONDITION)) {
      for (const tell of held) tell();
      return outcome(plain, "least-squares");
    }
  } catch (error) {
    if (!(error instanceof WorkflowError && ["underdetermined", "not-converged"].includes(error.code))) throw error;
  }
  return outcome(await fit(samples, { ...options, regularization: "auto" }), "regularized");
}
