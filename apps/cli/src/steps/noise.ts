import { sampleCount } from "@optisphere/sampling";
import { ConvergenceError, type ParallelTransform, type Transform } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import type { GridOptions } from "../options/grid.js";
import { guardRemedy, noiseRemedy } from "./remedies.js";

export type AnyTransform = Transform | ParallelTransform;

/** Above this gain the commands warn. */
export const WARNING_GAIN = 1e3;
/** The library refuses a forward transform above this gain. */
export const REFUSAL_GAIN = 1e8;
/** The figure itself costs ten or more transforms, which above this band limit is too long to wait for a warning. */
const LARGEST_MEASURED_BAND_LIMIT = 256;

const SINGULAR = "The grid is singular or nearly so: its noise gain is above 1e8, too high for reliable coefficients.";

/** Warns if the forward transform on a grid would magnify noise more than a thousandfold. */
export async function warnOfNoise(context: Context, transform: AnyTransform, options?: GridOptions): Promise<void> {
  if (transform.method === "least-squares") {
    // Measuring its gain would take many more solutions.
    context.warn(
      `The grid's guard is too small for spin ${transform.spin}, so "forward" uses least squares, which is slow and ` +
        `can magnify noise far more. ${guardRemedy(transform.grid, transform.spin)}`,
    );
    return;
  }
  if (!(await transform.noiseGainExceeds(WARNING_GAIN))) return;
  const remedy = noiseRemedy(transform.grid, transform.spin, options);
  if (await transform.noiseGainExceeds(REFUSAL_GAIN)) {
    context.warn(`${SINGULAR} ${remedy}`);
    return;
  }
  const measured = transform.grid.bandLimit <= LARGEST_MEASURED_BAND_LIMIT;
  const gain = measured ? `about ${(await transform.noiseGain()).toExponential(1)}` : "above 1e3";
  context.warn(`The grid's noise gain is ${gain}: errors in the samples come out that many times larger. ${remedy}`);
}

/** Refuses a singular grid in terms of this program's flags. `purpose` is what the user may insist on doing. */
export async function requireWellConditioned(
  transform: AnyTransform,
  purpose: string,
  options?: GridOptions,
): Promise<void> {
  if (transform.method === "least-squares") {
    // The first call, whatever its samples, tries the method on a known field.
    await explainingConvergence(transform, async () =>
      transform.forward(new Float64Array(2 * sampleCount(transform.grid))),
    );
    return;
  }
  if (!(await transform.noiseGainExceeds(REFUSAL_GAIN))) return;
  throw new Error(
    `${SINGULAR} ${noiseRemedy(transform.grid, transform.spin, options)} To ${purpose} anyway, pass --allow-ill-conditioned.`,
  );
}

/** Runs `work`, and puts a failure of least squares in terms of this program's flags. */
export async function explainingConvergence<Result>(
  { grid, spin }: AnyTransform,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (!(cause instanceof ConvergenceError)) throw cause;
    throw new Error(
      `The grid's guard is too small for spin ${spin}, and least squares does not converge on it. ` +
        guardRemedy(grid, spin, cause.guard),
      { cause },
    );
  }
}
