// On the sphere, the even degrees up to n are the homogeneous polynomials of degree n in x, y and z. In that form a
// function's slope and curvature at a point take no sine, and no direction is a pole.
import type { LinearStep } from "./voxel-map.js";

/** How many monomials have degree n. */
const monomialCount = (n: number): number => ((n + 1) * (n + 2)) / 2;

/** The place of xⁱ yʲ zᵏ among those of its degree. */
const placeOf = (i: number, j: number): number => monomialCount(i + j - 1) + j;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const choose = (n: number, k: number): number => factorial(n) / (factorial(k) * factorial(n - k));

/** How often xx, xy, xz, yy, yz and zz differentiate by x, y and z. */
const SECOND_DERIVATIVES = [
  [2, 0, 0],
  [1, 1, 0],
  [1, 0, 1],
  [0, 2, 0],
  [0, 1, 1],
  [0, 0, 2],
];

/**
 * Adds `weight` times the real harmonic (l, m) to a polynomial of degree n. With μ = |m|, that is the real or the
 * imaginary part of (x + iy)^μ, times the μth derivative of P_l(z), each term raised to degree n by powers of r².
 */
function addHarmonic(polynomial: Float64Array, n: number, [l, m]: readonly [number, number], weight: number): void {
  const mu = Math.abs(m);
  const norm = Math.sqrt(((mu ? 2 : 1) * (2 * l + 1) * factorial(l - mu)) / (4 * Math.PI * factorial(l + mu)));
  for (let k = 0; 2 * k <= l - mu; k++) {
    const legendre = ((-1) ** k * choose(l, k) * choose(2 * l - 2 * k, l)) / 2 ** l;
    const term = weight * norm * legendre * choose(l - 2 * k, mu) * factorial(mu);
    const power = k + (n - l) / 2;
    for (let q = m < 0 ? 1 : 0; q <= mu; q += 2) {
      const planar = term * (-1) ** (q >> 1) * choose(mu, q);
      for (let a = 0; a <= power; a++) {
        for (let b = 0; a + b <= power; b++) {
          polynomial[placeOf(mu - q + 2 * a, q + 2 * b)] += planar * choose(power, a) * choose(power - a, b);
        }
      }
    }
  }
}

/** From L² real coefficients to the polynomial's six second derivatives, side by side for each monomial. */
export function toSecondDerivatives(n: number): LinearStep {
  const falling = (power: number, times: number): number => factorial(power + times) / factorial(power);
  return (coefficients) => {
    const polynomial = new Float64Array(monomialCount(n));
    for (let l = 0; l <= n; l += 2) {
      for (let m = -l; m <= l; m++) {
        const weight = coefficients[l * l + l + m];
        if (weight !== 0) addHarmonic(polynomial, n, [l, m], weight);
      }
    }
    const derivatives = new Float64Array(6 * monomialCount(n - 2));
    for (let i = 0; i <= n - 2; i++) {
      for (let j = 0; i + j <= n - 2; j++) {
        for (const [which, [dx, dy, dz]] of SECOND_DERIVATIVES.entries()) {
          const factor = falling(i, dx) * falling(j, dy) * falling(n - 2 - i - j, dz);
          derivatives[6 * placeOf(i, j) + which] = factor * polynomial[placeOf(i + dx, j + dy)];
        }
      }
    }
    return derivatives;
  };
}

/** A direction, and the function's value there. */
export interface Summit {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly value: number;
}

const MAX_STEPS = 50;
/** Newton's method squares the error, so a step this short, in radians, leaves about 1e-6. */
const LAST_STEP = 3e-4;

/**
 * Newton's method on the sphere, for polynomials of degree n. It climbs from a unit vector to a maximum of the one
 * whose second derivatives start at `first`, or gives undefined if it reaches none.
 */
export function createClimber(
  n: number,
): (derivatives: Float64Array, first: number, start: readonly number[]) => Summit | undefined {
  const [xs, ys, zs] = [0, 1, 2].map(() => new Float64Array(n - 1).fill(1));
  // A function of degree n changes little over this angle.
  const longestStep = 0.7 / n;
  return (derivatives, first, start) => {
    let x = start[0];
    let y = start[1];
    let z = start[2];
    for (let step = 0; step < MAX_STEPS; step++) {
      for (let p = 1; p <= n - 2; p++) {
        xs[p] = xs[p - 1] * x;
        ys[p] = ys[p - 1] * y;
        zs[p] = zs[p - 1] * z;
      }
      let xx = 0;
      let xy = 0;
      let xz = 0;
      let yy = 0;
      let yz = 0;
      let zz = 0;
      for (let planar = 0, at = first; planar <= n - 2; planar++) {
        for (let j = 0; j <= planar; j++, at += 6) {
          const monomial = xs[planar - j] * ys[j] * zs[n - 2 - planar];
          xx += monomial * derivatives[at];
          xy += monomial * derivatives[at + 1];
          xz += monomial * derivatives[at + 2];
          yy += monomial * derivatives[at + 3];
          yz += monomial * derivatives[at + 4];
          zz += monomial * derivatives[at + 5];
        }
      }
      // Euler's theorem gives the gradient g from the second derivatives H, and the value from g.
      const gx = (xx * x + xy * y + xz * z) / (n - 1);
      const gy = (xy * x + yy * y + yz * z) / (n - 1);
      const gz = (xz * x + yz * y + zz * z) / (n - 1);
      const value = (gx * x + gy * y + gz * z) / n;

      // The tangents u and v are the x and y axes, turned with the nearer pole onto the point.
      const sign = z < 0 ? -1 : 1;
      const shrink = 1 / (1 + sign * z);
      const ux = 1 - x * x * shrink;
      const uy = -x * y * shrink;
      const uz = -sign * x;
      const vx = uy;
      const vy = 1 - y * y * shrink;
      const vz = -sign * y;
      const slopeU = gx * ux + gy * uy + gz * uz;
      const slopeV = gx * vx + gy * vy + gz * vz;

      // The downward curvature on the sphere is nf − H. Its trace follows from that of H.
      const hx = xx * ux + xy * uy + xz * uz;
      const hy = xy * ux + yy * uy + yz * uz;
      const hz = xz * ux + yz * uy + zz * uz;
      let uu = n * value - (hx * ux + hy * uy + hz * uz);
      const uv = -(hx * vx + hy * vy + hz * vz);
      let vv = n * (n + 1) * value - (xx + yy + zz) - uu;

      // Added curvature keeps the step uphill and short where the top is not yet near.
      const least = (uu + vv) / 2 - Math.sqrt(((uu - vv) / 2) ** 2 + uv * uv);
      const damping = Math.max(0, Math.sqrt(slopeU * slopeU + slopeV * slopeV) / longestStep - least);
      uu += damping;
      vv += damping;
      const determinant = uu * vv - uv * uv;
      if (!(determinant > 0)) return undefined;
      const alongU = (vv * slopeU - uv * slopeV) / determinant;
      const alongV = (uu * slopeV - uv * slopeU) / determinant;
      const squared = alongU * alongU + alongV * alongV;
      const scale = 1 / Math.sqrt(1 + squared);
      x = scale * (x + alongU * ux + alongV * vx);
      y = scale * (y + alongU * uy + alongV * vy);
      z = scale * (z + alongU * uz + alongV * vz);
      if (squared < LAST_STEP ** 2) return { x, y, z, value: value + (slopeU * alongU + slopeV * alongV) / 2 };
    }
    return undefined;
  };
}
