/** HEALPix's marker for a pixel with no data, as single precision has it. */
const MARKER = Math.fround(-1.6375e30);

/** Whether a number stands for "no data": NaN, or the marker −1.6375e30 in single or double precision. */
export function isMissing(value: number): boolean {
  return Number.isNaN(value) || Math.fround(value) === MARKER;
}

/** Values below this size are neither NaN, infinite nor the marker. Testing that first is quicker. */
export const ORDINARY_SIZE = 1e30;
