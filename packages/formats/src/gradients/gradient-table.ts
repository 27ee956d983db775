import { FormatError } from "../format-error.js";
import { type GradientTableOptions, shouldScale } from "./b-value-scaling.js";

/** The axes that directions refer to: the scanner's, as in MRtrix tables, or the image's, as in FSL's bvecs. */
export type GradientFrame = "scanner" | "bvecs";

/** How each volume of a diffusion image was weighted. */
export interface GradientTable {
  /** x, y, z for each volume: of length 1, or 0 where it has no direction. */
  readonly vectors: readonly (readonly number[])[];
  /** In s/mm². */
  readonly bValues: readonly number[];
  readonly frame: GradientFrame;
}

/**
 * A volume with a b-value up to this counts as b = 0, as in dipy. Scanners record 5 or 15 for such volumes.
 *
 * @example
 * const firstUnweighted = table.bValues.findIndex((b) => b <= B0_THRESHOLD);
 */
export const B0_THRESHOLD = 50;

/** Whether a row of a table has a direction: it is not zero, and has no NaN. */
export const hasDirection = (vector: readonly number[]): boolean => Math.hypot(...vector) > 0;

/** Checks the rows of a file, and brings the vectors to length 1. */
export function gradientTable(
  { vectors, bValues, frame }: GradientTable,
  options: GradientTableOptions,
): GradientTable {
  const lengths = vectors.map((vector) => Math.hypot(...vector));
  for (const [volume, b] of bValues.entries()) {
    const place = `Entry ${volume + 1} of ${bValues.length}`;
    if (Number.isNaN(b) && !hasDirection(vectors[volume])) continue;
    if (!(b >= 0)) throw new FormatError(`${place} has the b-value ${b}, but b-values are 0 or more.`);
    if (b > B0_THRESHOLD && Number.isNaN(lengths[volume])) {
      throw new FormatError(`${place} has b = ${b} but NaN in its vector, which only a b = 0 volume may have.`);
    }
  }
  const weighted = [...bValues.keys()].filter((volume) => bValues[volume] > B0_THRESHOLD);
  const aimless = weighted.filter((volume) => lengths[volume] === 0).length;
  if (aimless > 0) {
    options.onWarning?.(`Entries with b above ${B0_THRESHOLD} but a zero vector count as b = 0. There are ${aimless}.`);
  }
  const aimed = weighted.filter((volume) => lengths[volume] > 0);
  const isScaled = shouldScale(
    aimed.map((volume) => bValues[volume]),
    aimed.map((volume) => lengths[volume] ** 2),
    options,
  );
  return {
    vectors: vectors.map((vector, volume) => vector.map((part) => (lengths[volume] > 0 ? part / lengths[volume] : 0))),
    bValues: bValues.map((b, volume) => {
      if (!(lengths[volume] > 0)) return 0;
      return isScaled && b > B0_THRESHOLD ? b * lengths[volume] ** 2 : b;
    }),
    frame,
  };
}
