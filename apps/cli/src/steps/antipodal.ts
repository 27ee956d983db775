import type { Input } from "../io/input.js";

/** Odd degrees below this share of a signal's largest coefficient are rounding. */
const NEGLIGIBLE = 1e-10;

/** Refuses coefficients that an antipodal grid cannot hold: their samples would transform back to other ones. */
export function requireEvenDegrees({ source, values, complex, signals }: Input<"coefficients">): void {
  const length = values.length / signals;
  for (let start = 0; start < values.length; start += length) {
    const sizes = values.subarray(start, start + length).map(Math.abs);
    const limit = NEGLIGIBLE * sizes.reduce((largest, size) => Math.max(largest, size), 0);
    const degreeAt = (index: number): number => Math.floor(Math.sqrt(complex ? index / 2 : index));
    const odd = sizes.findIndex((size, index) => size > limit && degreeAt(index) % 2 === 1);
    if (odd < 0) continue;
    throw new Error(
      `${source}: An antipodal grid holds even degrees only, but degree ${degreeAt(odd)} is not zero. ` +
        "Use another kind of grid, or set the odd degrees to zero.",
    );
  }
}
