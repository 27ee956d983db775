import type { IllConditionedError, Transform } from "@optisphere/sht-core";
import type { Context } from "../context.js";

const WARNING_GAIN = 1e3;
/** The library refuses a forward transform above this gain. */
const REFUSAL_GAIN = 1e8;
/** The figure itself costs ten or more transforms, which above this band limit is too long to wait for a warning. */
const LARGEST_MEASURED_BAND_LIMIT = 256;

const REMEDY = "The default placement is well conditioned up to L = 1024.";

function describeGain(gain: number): string {
  return Number.isFinite(gain) ? `about ${gain.toExponential(1)}` : "too large to measure";
}

/** Warns if the forward transform on a grid would magnify noise more than a thousandfold. */
export function warnOfNoise(context: Context, transform: Transform): void {
  if (!transform.noiseGainExceeds(WARNING_GAIN)) return;
  if (transform.noiseGainExceeds(REFUSAL_GAIN)) {
    context.warn(
      `The grid is singular or nearly so: its noise gain is above 1e8, too high for reliable coefficients. ${REMEDY}`,
    );
    return;
  }
  const measured = transform.grid.bandLimit <= LARGEST_MEASURED_BAND_LIMIT;
  const gain = measured ? describeGain(transform.noiseGain()) : "above 1e3";
  context.warn(`The grid's noise gain is ${gain}: errors in the samples come out that many times larger. ${REMEDY}`);
}

/** The library's refusal of a grid, in terms of this program's flags. */
export function illConditionedMessage({ gain }: IllConditionedError): string {
  return (
    `The grid is singular or nearly so: its noise gain is ${describeGain(gain)} and the limit is 1e8. ${REMEDY} ` +
    "To transform these samples anyway, pass --allow-ill-conditioned."
  );
}
