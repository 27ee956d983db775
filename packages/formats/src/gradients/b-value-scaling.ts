// Whether the lengths of a table's vectors scale its b-values.
import type { CommonReadOptions } from "../options.js";

/** Options for reading a gradient table. */
export interface GradientTableOptions extends Pick<CommonReadOptions, "onWarning"> {
  /**
   * Whether to multiply each b-value by the squared length of its vector. By default that is done if some length is
   * not 1, unless the b-values already rise with the lengths.
   */
  readonly bValueScaling?: boolean;
}

/** If a squared length is further than this from 1, lengths encode b-values, as in MRtrix3. */
const UNIT_TOLERANCE = 0.01;
/** Imaging gradients alone spread the b-values of one shell by less than this factor. */
const ONE_SHELL = 1.1;
/** Tables have squared lengths that go as b, or as b² where the length itself stands for b. */
const POWERS = { least: 0.5, most: 2.5 };
/** In the logarithm. It allows for imaging gradients at low b-values. */
const MISFIT = 0.25;

const override = (scale: boolean): string =>
  `pass --b-value-scaling ${scale ? "yes" : "no"} (in code, bValueScaling: ${scale})`;

/** Decides for the volumes that have a direction and a b-value, and warns where it had to guess. */
export function shouldScale(
  bValues: readonly number[],
  squaredLengths: readonly number[],
  { bValueScaling, onWarning }: GradientTableOptions,
): boolean {
  if (typeof bValueScaling === "boolean") return bValueScaling;
  if (bValueScaling !== undefined) throw new TypeError(`bValueScaling must be true or false, got ${bValueScaling}.`);
  if (squaredLengths.every((square) => Math.abs(square - 1) <= UNIT_TOLERANCE)) return false;
  const scale = !riseTogether(bValues, squaredLengths);
  const finding = scale
    ? "Each b-value is multiplied by the squared length, as in MRtrix3. To keep the b-values as written"
    : "The b-values already rise with the lengths, so they are kept as written. To multiply them by the squared lengths";
  onWarning?.(`Not all vectors have length 1. ${finding}, ${override(!scale)}.`);
  return scale;
}

/** Whether the squared lengths are a rising power of b-values that differ: a line through the logarithms fits. */
function riseTogether(bValues: readonly number[], squaredLengths: readonly number[]): boolean {
  const sorted = [...bValues].sort((a, b) => a - b);
  if (sorted[sorted.length - 1] < ONE_SHELL * sorted[0]) return false;
  const [x, y] = [bValues, squaredLengths].map((values) => {
    const mean = values.reduce((sum, value) => sum + Math.log(value), 0) / values.length;
    return values.map((value) => Math.log(value) - mean);
  });
  const power = x.reduce((sum, value, i) => sum + value * y[i], 0) / x.reduce((sum, value) => sum + value * value, 0);
  return (
    power >= POWERS.least && power <= POWERS.most && x.every((value, i) => Math.abs(y[i] - power * value) < MISFIT)
  );
}
