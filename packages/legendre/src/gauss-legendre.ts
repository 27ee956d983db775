import { MAX_BAND_LIMIT } from "./limits.js";
import { checkWhole } from "./shared/checks.js";

/** Σ weight[i] · p(cos theta[i]) is the integral of p over [−1, 1], for polynomials of degree below 2n. */
export interface GaussLegendreRule {
  /** Ascending colatitudes. In the southern half, `theta[i]` is exactly `Math.PI - theta[n - 1 - i]`. */
  readonly theta: Float64Array;
  /** Equal at mirrored nodes. They sum to 2. */
  readonly weight: Float64Array;
}

/** After a Newton step of n·Δθ below this, what is left is its square: less than rounding. */
const LAST_STEP = 1e-8;

/** P_n(cos θ) and its derivative in θ. The recurrence runs on t = 1 − cos θ, which keeps its digits near the pole. */
function legendreAndSlope(n: number, theta: number): [value: number, slope: number] {
  const t = theta > 1 ? 1 - Math.cos(theta) : 2 * Math.sin(theta / 2) ** 2;
  let value = 1;
  // l · (P_l − P_{l−1})
  let difference = 0;
  for (let l = 1; l <= n; l++) {
    difference -= (2 * l - 1) * t * value;
    value += difference / l;
  }
  return [value, (difference - n * t * value) / Math.sin(theta)];
}

/** Newton's method in θ, from the first two terms of the node's expansion in 1/(n + 1/2). */
function northernNode(n: number, index: number): [theta: number, weight: number] {
  const leading = (Math.PI * (index + 0.75)) / (n + 0.5);
  let theta = leading + 1 / (8 * (n + 0.5) ** 2 * Math.tan(leading));
  for (;;) {
    const [value, slope] = legendreAndSlope(n, theta);
    const step = value / slope;
    theta -= step;
    // At a node, Legendre's equation gives P″ = −cot θ · P′, which carries the slope across the last step.
    if (n * Math.abs(step) < LAST_STEP) return [theta, 2 / (slope + (slope * step) / Math.tan(theta)) ** 2];
  }
}

/**
 * The Gauss-Legendre rule of `n` nodes, as colatitudes, for n from 1 to 8192. It takes O(n²) time.
 *
 * @example
 * const { theta, weight } = gaussLegendre(2); // cos θ = ±1/√3, both of weight 1
 */
export function gaussLegendre(n: number): GaussLegendreRule {
  checkWhole("The number of nodes n", n, 1, 2 * MAX_BAND_LIMIT);
  const theta = new Float64Array(n);
  const weight = new Float64Array(n);
  for (let north = 0, south = n - 1; north <= south; north++, south--) {
    [theta[north], weight[north]] = northernNode(n, north);
    theta[south] = north === south ? Math.PI / 2 : Math.PI - theta[north];
    weight[south] = weight[north];
  }
  return { theta, weight };
}
