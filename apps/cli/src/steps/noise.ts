import type { Transform } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import type { GridOptions } from "../options/grid.js";
import { noiseRemedy } from "./remedies.js";

/** Above this gain the commands warn. */
export const WARNING_GAIN = 1e3;
/** The library refuses a forward transform above this gain. */
export const REFUSAL_GAIN = 1e8;
/** The figure itself costs ten or more transforms, which above this band limit is too long to wait for a warning. */
const LARGEST_MEASURED_BAND_LIMIT = 256;

const SINGULAR = "The grid is singular or nearly so: its noise gain is above 1e8, too high for reliable coefficients.";

/** Warns if the forward transform on a grid would magnify noise more than a thousandfold. */
export function warnOfNoise(context: Context, transform: Transform, options?: GridOptions): void {
  if (!transform.noiseGainExceeds(WARNING_GAIN)) return;
  const remedy = noiseRemedy(transform.grid, options);
  if (transform.noiseGainExceeds(REFUSAL_GAIN)) {
    context.warn(`${SINGULAR} ${remedy}`);
    return;
  }
  const measured = transform.grid.bandLimit <= LARGEST_MEASURED_BAND_LIMIT;
  const gain = measured ? `about ${transform.noiseGain().toExponential(1)}` : "above 1e3";
  context.warn(`The grid's noise gain is ${gain}: errors in the samples come out that many times larger. ${remedy}`);
}

/** Refuses a singular grid in terms of this program's flags. `purpose` is what the user may insist on doing. */
export function requireWellConditioned(transform: Transform, purpose: string, options?: GridOptions): void {
  if (!transform.noiseGainExceeds(REFUSAL_GAIN)) return;
  throw new Error(
    `${SINGULAR} ${noiseRemedy(transform.grid, options)} To ${purpose} anyway, pass --allow-ill-conditioned.`,
  );
}
