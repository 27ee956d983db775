import { sampleCount } from "@optisphere/sampling";
import { ConvergenceError, type ParallelTransform, type Transform } from "@optisphere/sht-core";
import { notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { type WorkflowOptions, watching } from "../options.js";
import { guardRemedy, noiseRemedy, type RemedyOptions } from "./remedies.js";

type AnyTransform = Transform | ParallelTransform;
type NoiseOptions = RemedyOptions & Pick<WorkflowOptions, "signal" | "onProgress">;

/** Above this gain the workflows warn. */
export const WARNING_GAIN = 1e3;
/** The library refuses a forward transform above this gain. */
export const REFUSAL_GAIN = 1e8;
/** The figure itself costs ten or more transforms, which above this band limit is too long to wait for a warning. */
const LARGEST_MEASURED_BAND_LIMIT = 256;

const SINGULAR = "The grid is singular or nearly so: its noise gain is above 1e8, too high for reliable coefficients.";

/** Warns if the forward transform on a grid would magnify noise more than a thousandfold. */
export async function warnOfNoise(transform: AnyTransform, options: NoiseOptions): Promise<void> {
  const { grid, spin } = transform;
  const { onWarning } = options;
  const watch = watching(options, "noise");
  if (onWarning === undefined) return;
  if (transform.method === "least-squares") {
    // Measuring its gain would take many more solutions.
    const finding =
      `The grid's guard is too small for spin ${spin}, so ${wordsOf(options).task("forward")} uses least squares, ` +
      "which is slow and can magnify noise far more.";
    return onWarning(notice("noise-gain", finding, guardRemedy(grid, spin, options)));
  }
  if (!(await transform.noiseGainExceeds(WARNING_GAIN, watch))) return;
  const remedy = noiseRemedy(grid, spin, options);
  if (await transform.noiseGainExceeds(REFUSAL_GAIN, watch))
    return onWarning(notice("ill-conditioned", SINGULAR, remedy));
  const measured = grid.bandLimit <= LARGEST_MEASURED_BAND_LIMIT;
  const gain = measured ? `about ${(await transform.noiseGain(watch)).toExponential(1)}` : "above 1e3";
  const finding = `The grid's noise gain is ${gain}: errors in the samples come out that many times larger.`;
  onWarning(notice("noise-gain", finding, remedy));
}

/** Refuses a singular grid. `purpose` is what the user may insist on doing. */
export async function requireWellConditioned(
  transform: AnyTransform,
  purpose: string,
  options: NoiseOptions,
): Promise<void> {
  const { grid, spin } = transform;
  if (transform.method === "least-squares") {
    // The first call, whatever its samples, tries the method on a known field.
    await explainingConvergence(transform, options, async () =>
      transform.forward(
        new Float64Array(2 * sampleCount(grid)),
        "threads" in transform ? watching(options, "noise") : {},
      ),
    );
    return;
  }
  if (!(await transform.noiseGainExceeds(REFUSAL_GAIN, watching(options, "noise")))) return;
  const insist = `To ${purpose} anyway, pass ${wordsOf(options).option("allowIllConditioned")}.`;
  throw new WorkflowError("ill-conditioned", SINGULAR, `${noiseRemedy(grid, spin, options)} ${insist}`);
}

/** Runs `work`, and says what to do if its least squares fails. */
export async function explainingConvergence<Outcome>(
  { grid, spin }: AnyTransform,
  voice: Voice,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof ConvergenceError)) throw cause;
    const finding = `The grid's guard is too small for spin ${spin}, and least squares does not converge on it.`;
    throw new WorkflowError("not-converged", finding, guardRemedy(grid, spin, voice, cause.guard), { cause });
  }
}
