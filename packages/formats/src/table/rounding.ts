/** With more decimals than this, rounding is far below what moves a point off its grid. */
const MAX_DIGITS = 9;

/** Whether `value` is a whole multiple of 10^−decimals, as far as a double can show. */
function fitsDecimals(value: number, scale: number): boolean {
  return Math.round(value * scale) / scale === value;
}

/**
 * The most that rounding can have changed a number in these columns: half a unit of the last digit that they use.
 * It covers a fixed count of significant digits too, by looking only at numbers of the largest order of magnitude.
 * It is 0 for numbers with more than nine decimals.
 */
export function roundingOf(...columns: Float64Array[]): number {
  let largest = 0;
  for (const column of columns) for (const value of column) largest = Math.max(largest, Math.abs(value));
  // A largest number of exactly 1 or 100 counts with the decade below it.
  const decade = 10 ** (Math.ceil(Math.log10(largest)) - 1);
  const [top, next] = [decimalsIn(columns, decade), decimalsIn(columns, decade / 10)];
  // The largest may be round by nature, as 180 is. With significant digits the next decade has one more.
  const decimals = Math.max(top, next - 1, decimalsIn(columns, decade / 100) - 2);
  return decimals > MAX_DIGITS ? 0 : 0.5 * 10 ** -decimals;
}

function decimalsIn(columns: readonly Float64Array[], least: number): number {
  let decimals = 0;
  let scale = 1;
  for (const column of columns) {
    for (let row = 0; row < column.length; row++) {
      if (Math.abs(column[row]) < least) continue;
      while (!fitsDecimals(column[row], scale)) {
        if (++decimals > MAX_DIGITS + 2) return decimals;
        scale *= 10;
      }
    }
  }
  return decimals;
}
