// About the y axis, cosines mix only with cosines and sines with sines: r′(l, ±m) = Σₙ H±(m, n) (−1)^n r(l, ±n),
// where H±(m, n) = (−1)^m [d(m, n) ± (−1)^n d(m, −n)] is symmetric. Order 0 has 1/√2 of that.
import { wignerDColumn } from "@optisphere/legendre";
import type { Reporter } from "@optisphere/legendre/shared";
import { addSymmetricProduct, type Columns } from "./symmetric-product.js";

/** (−1)^m d^l_{mn}(θ) for one n, at l(l + 1)/2 + m for 0 ≤ m ≤ l. */
function wignerTable(bandLimit: number, n: number, theta: number): Float64Array {
  const table = new Float64Array((bandLimit * (bandLimit + 1)) / 2);
  for (let m = 0; m < bandLimit; m++) {
    const byDegree = wignerDColumn(bandLimit, m, n, theta);
    for (let l = m; l < bandLimit; l++) table[(l * (l + 1)) / 2 + m] = m % 2 ? -byDegree[l] : byDegree[l];
  }
  return table;
}

/** Columns 0 and 1 of H+ or H− at one degree, from that degree's rows of the tables for n = 0 and 1. */
function firstColumns(side: number, ladder: Float64Array, d0: Float64Array, d1: Float64Array): Columns {
  const l = d0.length - 1;
  const zeroth = new Float64Array(l + 2);
  const first = new Float64Array(l + 2);
  for (let m = 1; m <= l; m++) {
    const plus = ((m < l ? ladder[m] * d0[m + 1] : 0) - ladder[m - 1] * d0[m - 1]) / ladder[0];
    zeroth[m] = side > 0 ? 2 * d0[m] : 0;
    first[m] = side > 0 ? plus : 2 * d1[m] - plus;
  }
  return { zeroth, first };
}

function rotateDegree(real: Float64Array, ladder: Float64Array, d0: Float64Array, d1: Float64Array): void {
  const l = d0.length - 1;
  const centre = l * l + l;
  for (const side of [1, -1]) {
    const x = new Float64Array(l + 1);
    const y = new Float64Array(l + 1);
    for (let n = 1; n <= l; n++) x[n] = (n % 2 ? -1 : 1) * real[centre + side * n];
    if (side > 0) {
      const zonal = real[centre];
      real[centre] *= d0[0];
      for (let m = 1; m <= l; m++) {
        real[centre] += Math.SQRT2 * d0[m] * x[m];
        y[m] = Math.SQRT2 * d0[m] * zonal;
      }
    }
    addSymmetricProduct(l, ladder, firstColumns(side, ladder, d0, d1), x, y);
    for (let m = 1; m <= l; m++) real[centre + side * m] = y[m];
  }
}

/** Turns real signals of one band limit about the y axis, in place, in O(L³) time and O(L²) memory. */
export function rotateAboutY(
  signals: readonly Float64Array[],
  bandLimit: number,
  theta: number,
  report: Reporter,
): void {
  if (theta === 0 || bandLimit === 1) return;
  const tables = [0, 1].map((n) => wignerTable(bandLimit, n, theta));
  for (let l = 1; l < bandLimit; l++) {
    const ladder = new Float64Array(l + 1).map((_, m) => Math.sqrt((l - m) * (l + m + 1)));
    const start = (l * (l + 1)) / 2;
    const [d0, d1] = tables.map((table) => table.subarray(start, start + l + 1));
    for (const real of signals) rotateDegree(real, ladder, d0, d1);
    report((l / bandLimit) ** 3);
  }
}
