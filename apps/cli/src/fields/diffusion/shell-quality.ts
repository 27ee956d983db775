// What the commands say of a shell's directions.
import { assessDirections, type DirectionQuality } from "@optisphere/diffusion";
import type { Description } from "@optisphere/formats";
import type { Points } from "@optisphere/sampling";
import { counted, formatFigure } from "@optisphere/workflows/documents/engine";
import type { Context } from "../../plugin.js";

/** Half of the value for directions that all lie in one half of the sphere. */
const LOPSIDED = 0.25;
/** Fewer directions cannot be balanced well. */
const BALANCEABLE = 10;
/** Beyond this many directions for each coefficient, a fit is not searched for repeats. */
const AMPLE = 14;

const degrees = (angle: number): string => `${((angle * 180) / Math.PI).toFixed(1)}°`;

/** The lines of `inspect` for one shell, and what to do about its faults. */
export function describeShell(
  { backend }: Context,
  name: string,
  directions: Points,
): { facts: Description; advice: string[] } {
  const quality = assessDirections(directions, { backend });
  const { distinct, repeatAngle, smallestAngle, imbalance, conditions } = quality;
  const count = directions.theta.length;
  const figures = conditions.map(
    ({ lmax, condition }) => `${Number.isFinite(condition) ? formatFigure(condition) : "singular"} at lmax ${lmax}`,
  );
  const advice: string[] = [];
  if (distinct < count) advice.push(`${name}: ${repeatsInWords(count, quality)}`);
  if (imbalance > LOPSIDED && count >= BALANCEABLE) {
    advice.push(
      `${name}: The directions lie mostly in one half of the sphere. That does not harm a fit, but eddy-current ` +
        'correction works better with both halves. For a new scan, "optisphere dwi scheme" balances them.',
    );
  }
  const facts: Description = [
    [name, counted(count, "direction")],
    ["  Condition number", figures.join(", ") || "none, as lmax 2 needs 6 directions"],
    ["  Smallest angle", smallestAngle === undefined ? "none" : degrees(smallestAngle)],
    ["  Balance", `the mean vector has length ${imbalance.toFixed(3)} (0 is balanced, 0.5 is half the sphere)`],
    ["  Repeats", `${count - distinct || "none"} within ${degrees(repeatAngle)}`],
  ];
  return { facts, advice };
}

/** Warns if a shell has enough directions for the coefficients only when its repeats are counted. */
export function warnOfRepeats({ warn, backend }: Context, directions: Points, unknowns: number): void {
  const count = directions.theta.length;
  if (count > AMPLE * unknowns) return;
  const quality = assessDirections(directions, { backend });
  if (quality.distinct >= Math.min(count, unknowns)) return;
  warn(`There are too few directions for ${unknowns} coefficients. ${repeatsInWords(count, quality)}`);
}

function repeatsInWords(count: number, { distinct, repeatAngle, supportedLmax }: DirectionQuality): string {
  return (
    `Only ${distinct} of the ${count} are distinct: the rest lie within ${degrees(repeatAngle)} of another direction ` +
    `or its opposite. Repeats lower the noise but add no detail, so use at most --lmax ${supportedLmax}.`
  );
}
