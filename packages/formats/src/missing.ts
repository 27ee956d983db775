/** HEALPix's marker for a pixel with no data. */
export const MISSING_MARKER = -1.6375e30;
const SINGLE_MARKER = Math.fround(MISSING_MARKER);

/** Whether a number stands for "no data": NaN, or the marker −1.6375e30 in single or double precision. */
export function isMissing(value: number): boolean {
  return Number.isNaN(value) || Math.fround(value) === SINGLE_MARKER;
}
