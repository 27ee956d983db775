// The matrix of a fit, a column at a time. Transforms of unit vectors would cost L² times as much.
import { harmonic } from "@optisphere/legendre";
import { type DenseMatrix, denseMatrix } from "../linear-algebra/matrix.js";
import { degreesOf, type Problem, partsOf, unknownCount } from "./problem.js";

/** sY(l,m)(θ, 0) at the lowest degree of an order: a multiple of sin^|m+s|(θ/2)·cos^|m−s|(θ/2), taken from its peak. */
function lowestDegree(theta: Float64Array, m: number, spin: number): Float64Array {
  const [sines, cosines] = [Math.abs(m + spin), Math.abs(m - spin)];
  const peak = Math.atan2(Math.sqrt(sines), Math.sqrt(cosines));
  const [top] = harmonic((sines + cosines) / 2, m, 2 * peak, 0, { spin });
  const [sin, cos] = [Math.sin(peak), Math.cos(peak)];
  return theta.map((angle) => {
    const ofSine = sines && sines * Math.log(Math.abs(Math.sin(angle / 2)) / sin);
    const ofCosine = cosines && cosines * Math.log(Math.abs(Math.cos(angle / 2)) / cos);
    return top * Math.exp(ofSine + ofCosine);
  });
}

/** sY(l,m)(θ, 0) for each degree, by cos θ·Y(l) = a(l+1)·Y(l+1) − ms/(l(l+1))·Y(l) + a(l)·Y(l−1). The array is reused. */
function* degreesOfOrder(
  theta: Float64Array,
  m: number,
  { spin, bandLimit }: Problem,
): Generator<[number, Float64Array]> {
  const coupling = (l: number): number =>
    l && Math.sqrt(((l * l - m * m) * (l * l - spin * spin)) / (4 * l * l - 1)) / l;
  const cos = theta.map(Math.cos);
  const [before, now] = [new Float64Array(theta.length), lowestDegree(theta, m, spin)];
  for (let l = Math.max(Math.abs(m), Math.abs(spin)); l < bandLimit; l++) {
    yield [l, now];
    const [shift, down, up] = [l && (m * spin) / (l * (l + 1)), coupling(l), 1 / coupling(l + 1)];
    for (let i = 0; i < now.length; i++) {
      const next = up * ((cos[i] + shift) * now[i] - down * before[i]);
      before[i] = now[i];
      now[i] = next;
    }
  }
}

/** The matrix B of `System`, with the rows of the given points only. */
export function harmonicMatrix(problem: Problem, used: Int32Array): DenseMatrix {
  const { points, weights, bandLimit, spin } = problem;
  const parts = partsOf(problem);
  const matrix = denseMatrix(parts * used.length, parts * unknownCount(problem));
  const theta = Float64Array.from(used, (point) => points.theta[point]);
  const centers = new Map<number, number>();
  let count = 0;
  for (const l of degreesOf(problem)) {
    centers.set(l, count + l);
    count += 2 * l + 1;
  }
  // Reduced, so that m·φ keeps its digits at any longitude.
  const phi = Float64Array.from(used, (point) => Math.atan2(Math.sin(points.phi[point]), Math.cos(points.phi[point])));
  const write = (start: number, sign: number, profile: Float64Array, wave: Float64Array): void => {
    for (let i = 0; i < wave.length; i++) matrix.entries[start + parts * i] = sign * profile[i] * wave[i];
  };
  for (let m = spin === 0 ? 0 : 1 - bandLimit; m < bandLimit; m++) {
    // Real harmonics of order ±m are √2·(−1)^m times the two parts of Y(l,m).
    const size = spin === 0 && m > 0 ? Math.SQRT2 * (-1) ** m : 1;
    const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
      phi.map((angle, i) => size * Math.sqrt(weights[used[i]]) * wave(m * angle)),
    );
    for (const [l, profile] of degreesOfOrder(theta, m, problem)) {
      const center = centers.get(l);
      if (center === undefined) continue;
      const start = parts * (center + m) * matrix.rows;
      write(start, 1, profile, cos);
      if (spin !== 0) {
        write(start + 1, 1, profile, sin);
        write(start + matrix.rows, -1, profile, sin);
        write(start + matrix.rows + 1, 1, profile, cos);
      } else if (m > 0) write((center - m) * matrix.rows, 1, profile, sin);
    }
  }
  return matrix;
}
