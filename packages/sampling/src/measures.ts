import { describeValue } from "@optisphere/legendre/shared";
import { equiangularColatitudes } from "./colatitudes.js";

/** How colatitudes are spread: evenly in θ, by sin θ dθ (equal areas), or by |tan θ|^(1/3) dθ. */
export type Measure = "uniform" | "sin" | "tan";

const SQRT3 = Math.sqrt(3);
const BISECTIONS = 60;

/** The share of ∫ |tan θ|^(1/3) dθ = 2π/√3 that lies north of θ < π/2, in closed form through u = tan^(2/3) θ. */
function tanShare(theta: number): number {
  const u = Math.cbrt(Math.tan(theta) ** 2);
  const integral = Math.log1p((-3 * u) / (1 + u) ** 2) / 4 + (SQRT3 / 2) * Math.atan2(SQRT3 * u, 2 - u);
  return (integral * SQRT3) / (2 * Math.PI);
}

function tanQuantile(share: number): number {
  let [north, south] = [0, Math.PI / 2];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (north + south) / 2;
    if (tanShare(middle) < share) north = middle;
    else south = middle;
  }
  return south;
}

function sinQuantile(share: number): number {
  return 2 * Math.asin(Math.sqrt(share));
}

/** The south pole and L − 1 steps north of it, each 1/L of a measure that is symmetric about the equator. */
function equalSteps(bandLimit: number, northernQuantile: (share: number) => number): Float64Array {
  return Float64Array.from({ length: bandLimit }, (_, t) => {
    const steps = t + 1;
    if (steps === bandLimit) return Math.PI;
    if (2 * steps === bandLimit) return Math.PI / 2;
    if (2 * steps < bandLimit) return northernQuantile(steps / bandLimit);
    return Math.PI - northernQuantile((bandLimit - steps) / bandLimit);
  });
}

/** The L colatitudes of a measure, from north to south. */
export function measureColatitudes(bandLimit: number, measure: Measure): Float64Array {
  if (measure === "uniform") return equiangularColatitudes(bandLimit);
  if (measure === "sin") return equalSteps(bandLimit, sinQuantile);
  if (measure === "tan") return equalSteps(bandLimit, tanQuantile);
  throw new RangeError(`The measure must be "uniform", "sin" or "tan", but got ${describeValue(measure)}.`);
}
