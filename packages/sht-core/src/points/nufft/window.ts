// The Kaiser-Bessel window, I₀(β√(1 − z²)) for |z| ≤ 1, on samples that are twice as dense as the signal needs.
import { SUPPORTS, termsOf } from "./records.js";

/** Below this, the rounding of the window and of its inverse would show. */
const FINEST_ACCURACY = 1e-12;

/**
 * The side of the smallest stencil whose error is at most `accuracy` times the signal's RMS, if there is one. The error
 * is a share of the values nearby, and a peak can be L times the RMS.
 */
export function supportFor(accuracy: number, bandLimit: number): number | undefined {
  if (accuracy < FINEST_ACCURACY) return undefined;
  return SUPPORTS.find((support) => bandLimit * 10 ** (1.5 - support) <= accuracy) ?? SUPPORTS.at(-1);
}

/** β, by Beatty, Nishimura and Pauly (doi:10.1109/TMI.2005.848376). */
function shapeOf(support: number): number {
  return Math.PI * Math.sqrt((0.75 * support) ** 2 - 0.8);
}

/** The window at a distance in samples, over e^β. */
function windowAt(distance: number, support: number): number {
  const beta = shapeOf(support);
  const quarterSquare = beta ** 2 * (0.25 - (distance / support) ** 2);
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-18 * sum; k++) {
    term *= quarterSquare / (k * k);
    sum += term;
  }
  return sum * Math.exp(-beta);
}

/** The Fourier transform of `windowAt`, at a frequency in radians per sample. */
export function windowGain(frequency: number, support: number): number {
  const beta = shapeOf(support);
  const square = ((frequency * support) / 2) ** 2;
  const root = Math.sqrt(beta ** 2 - square);
  // sinh(root)/e^β, with root − β formed without cancellation.
  return (support * (Math.exp(-square / (root + beta)) - Math.exp(-root - beta))) / (2 * root);
}

/** The coefficients, from power 0 up, of the polynomial that meets `curve` at `count` Chebyshev nodes. */
function interpolant(curve: (x: number) => number, count: number): number[] {
  const nodes = Array.from({ length: count }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / count));
  const terms = nodes.map(curve);
  // Newton's divided differences, and then his form multiplied out.
  for (let order = 1; order < count; order++) {
    for (let i = count - 1; i >= order; i--) terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  for (let node = count - 2; node >= 0; node--) {
    for (let i = node; i < count - 1; i++) terms[i] -= nodes[node] * terms[i + 1];
  }
  return terms;
}

/** The weights of a stencil as polynomials in a point's offset, as the kernels take them. */
export function windowPolynomials(support: number): Float64Array {
  const half = support / 2;
  const count = 2 * termsOf(support);
  const table = new Float64Array(count * half);
  for (let sample = 0; sample < half; sample++) {
    const terms = interpolant((x) => windowAt(half - sample + (x - 1) / 2, support), count);
    for (const [power, term] of terms.entries()) table[(count - 1 - power) * half + sample] = term;
  }
  return table;
}
