// Sums Σ (R/r)^(l + power) c(l,m) Y(l,m) at points of many radii, with transforms that know only one sphere.
// In u = ln(R/r) each term is an exponential, so across a thin shell a few Chebyshev nodes interpolate it to rounding.
import { type ProgressOptions, withProgress } from "@optisphere/legendre/shared";
import { type BackendChoice, evaluate } from "@optisphere/sht-core";
import { weighted } from "./model.js";
import type { Geocentric } from "./positions.js";

/** A series in solid harmonics. Spin 0 is real, and spin 1 has re, im pairs for coefficients and for values. */
export interface Series {
  readonly coefficients: Float64Array;
  readonly spin: 0 | 1;
  readonly radius: number;
  readonly power: number;
}

/** One transform: on the sphere at `u`, for some of the points, each of which takes a share of its value. */
interface Pass {
  readonly u: number;
  readonly members: Uint32Array;
  share(u: number): number;
}

/** The highest degree changes by at most e⁴ across a shell, which bounds the rounding that interpolation spreads. */
const SHELL_GROWTH = 4;

/** The Chebyshev series of exp(x·t) on [−1, 1] has terms of about 2 (x/2)ⁿ/n!. */
function nodeCount(x: number): number {
  let count = 1;
  for (let term = x; term > Number.EPSILON; term *= x / (2 * count)) count++;
  return count;
}

/** `members` are in the order of `u`. Each pass has them in their own order again, so that rings stay whole. */
function passesInShell(members: Uint32Array, u: Float64Array, exponent: number): Pass[] {
  const [low, high] = [u[members[0]], u[members[members.length - 1]]];
  const count = nodeCount((exponent * (high - low)) / 2);
  const starts = [0];
  for (let i = 1; i < members.length && starts.length <= count; i++) {
    if (u[members[i]] !== u[members[i - 1]]) starts.push(i);
  }
  if (starts.length <= count) {
    return starts.map((start, k) => ({
      u: u[members[start]],
      members: members.slice(start, starts[k + 1]).sort(),
      share: () => 1,
    }));
  }
  const inOrder = members.slice().sort();
  const nodes = Array.from({ length: count }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / count));
  return nodes.map((node) => ({
    u: low + ((high - low) * (node + 1)) / 2,
    members: inOrder,
    share(at: number): number {
      const t = (2 * (at - low)) / (high - low) - 1;
      return nodes.reduce((product, other) => (other === node ? product : (product * (t - other)) / (node - other)), 1);
    },
  }));
}

function planPasses(u: Float64Array, exponent: number): Pass[] {
  const order = new Uint32Array(u.length).map((_, i) => i).sort((i, j) => u[i] - u[j]);
  const passes: Pass[] = [];
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && exponent * (u[order[end]] - u[order[start]]) <= SHELL_GROWTH) end++;
    passes.push(...passesInShell(order.subarray(start, end), u, exponent));
  }
  return passes;
}

function gather(values: Float64Array, members: Uint32Array): Float64Array {
  return members.length === values.length ? values : new Float64Array(members.length).map((_, k) => values[members[k]]);
}

export function sumSeries(
  { coefficients, spin, radius, power }: Series,
  at: Geocentric,
  options: ProgressOptions & { readonly backend?: BackendChoice },
): Float64Array<ArrayBuffer> {
  const width = spin + 1;
  const degree = Math.sqrt(coefficients.length / width) - 1;
  const u = at.radius.map((r) => Math.log(radius / r));
  const passes = planPasses(u, degree + power);
  const sums = new Float64Array(width * u.length);
  return withProgress(options, (report) => {
    for (const [done, { u: level, members, share }] of passes.entries()) {
      const continued = weighted(coefficients, (l) => Math.exp((l + power) * level), width);
      if (!continued.every(Number.isFinite)) {
        const depth = `A radius of ${at.radius[members[0]]} m is too far inside the model's ${radius} m`;
        throw new RangeError(`${depth}: degree ${degree} overflows.`);
      }
      const points = { theta: gather(at.theta, members), phi: gather(at.phi, members) };
      const onProgress = (fraction: number): void => report((done + fraction) / passes.length);
      const values = evaluate(continued, points, { real: spin === 0, spin, backend: options.backend, onProgress });
      let factor = 0;
      for (let k = 0; k < members.length; k++) {
        const i = members[k];
        if (k === 0 || u[i] !== u[members[k - 1]]) factor = share(u[i]);
        for (let part = 0; part < width; part++) sums[width * i + part] += factor * values[width * k + part];
      }
    }
    return sums;
  });
}
