import { ANGLE_ROUNDING, gap } from "../angles.js";
import { abscissasOf, type Columns, isBlindTo, unknownsOfOrder } from "./columns.js";

/** Refuses rings that cannot determine the coefficients. `ringOfColumn` gives the numbers that messages use. */
export function checkSolvable(problem: Columns, ringOfColumn: readonly number[]): void {
  checkDistinct(problem, ringOfColumn);
  const { bandLimit, spin, counts, colatitudes } = problem;
  if (counts.length < unknownsOfOrder(problem, 0)) {
    throw new RangeError(
      `The grid has too few rings: band limit ${bandLimit} needs ${unknownsOfOrder(problem, 0)}, got ` +
        `${counts.length}. Add rings, or lower the band limit.`,
    );
  }
  const poles = Array.from(counts.keys()).filter((column) => colatitudes[column].sin === 0);
  const widestFirst = Int32Array.from(counts).sort().reverse();
  for (let m = bandLimit - 1; m > -bandLimit; m--) {
    const needed = unknownsOfOrder(problem, Math.abs(m));
    const isWide = (count: number): boolean => count >= 2 * Math.abs(m) + 1;
    const blind = poles.filter((column) => isWide(counts[column]) && isBlindTo(colatitudes[column], m, spin));
    if (needed === 0 || isWide(widestFirst[needed + blind.length - 1] ?? 0)) continue;
    const need = `order ${m} needs ${needed} ring${needed > 1 ? "s" : ""} of at least ${2 * Math.abs(m) + 1} samples`;
    if (isWide(widestFirst[needed - 1])) {
      throw new RangeError(
        `Ring ${ringOfColumn[blind[0]]} lies on a pole, where its ${counts[blind[0]]} samples are all one point, but ` +
          `${need} off the poles. Move that ring off the pole; only the single-sample ring can be there.`,
      );
    }
    throw new RangeError(
      `The grid has too few samples for band limit ${bandLimit}: ${need}, got ${counts.filter(isWide).length}. ` +
        "Add samples to the rings, or lower the band limit.",
    );
  }
}

function checkDistinct(problem: Columns, ringOfColumn: readonly number[]): void {
  const x = abscissasOf(problem);
  const sorted = Array.from(problem.counts.keys()).sort((a, b) => gap(x, a, x, b));
  for (let i = 1; i < sorted.length; i++) {
    const { sin } = problem.colatitudes[sorted[i]];
    if (gap(x, sorted[i], x, sorted[i - 1]) > 2 * ANGLE_ROUNDING * sin) continue;
    const [first, second] = [ringOfColumn[sorted[i - 1]], ringOfColumn[sorted[i]]].sort((a, b) => a - b);
    throw new RangeError(
      `Rings ${first} and ${second} repeat a colatitude${problem.antipodal ? " or its mirror image" : ""}. ` +
        "The forward transform needs a different colatitude for each ring: move one of them.",
    );
  }
}
