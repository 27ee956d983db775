// The forward transform as docs/method.md states it, by dense least squares, one order at a time.
import { gaussLegendre, harmonicColumn } from "@optisphere/legendre";
import type { Grid } from "@optisphere/sampling";
import { Matrix, QrDecomposition } from "ml-matrix";

/** How the coefficients follow from an order's values on the rings. */
export type Route = "fit" | "gauss fit" | "equiangular quadrature" | "lattice quadrature";

const solve = (rows: number[][], right: number[][]) =>
  new QrDecomposition(new Matrix(rows)).solve(new Matrix(right)).to2DArray();

const combine = (weights: ArrayLike<number>, values: number[][]) =>
  [0, 1].map((part) => values.reduce((sum, value, i) => sum + weights[i] * value[part], 0));

function areasOf({ rings, antipodal }: Grid, route: Route): number[] {
  const theta = rings.map((ring) => (antipodal ? Math.min(ring.theta, Math.PI - ring.theta) : ring.theta));
  const sorted = [...theta].sort((a, b) => a - b);
  const gauss = gaussLegendre(rings.length).weight;
  return theta.map((angle) => {
    const i = sorted.indexOf(angle);
    const south = i + 1 < sorted.length ? (angle + sorted[i + 1]) / 2 : Math.PI / (antipodal ? 2 : 1);
    return route === "gauss fit" ? gauss[i] : Math.cos(i > 0 ? (angle + sorted[i - 1]) / 2 : 0) - Math.cos(south);
  });
}

/** The weights that integrate the Chebyshev polynomials exactly, as many as there are rings. */
function quadratureWeights(theta: number[]): number[] {
  const integrals = theta.map((_, k) => [k % 2 === 0 ? 2 / (1 - k * k) : 0]);
  const chebyshev = theta.map((_, k) => theta.map((angle) => Math.cos(k * angle)));
  return solve(chebyshev, integrals).flat();
}

/** The cosine series through the values, or for odd m + s the sine series, which has no say at the pole. */
function resample(theta: number[], values: number[][], odd: boolean, at: Float64Array): number[][] {
  const used = [...theta.keys()].filter((j) => !odd || theta[j] < Math.PI);
  const series = (angle: number) => used.map((_, k) => (odd ? Math.sin((k + 1) * angle) : Math.cos(k * angle)));
  const terms = solve(
    used.map((j) => series(theta[j])),
    used.map((j) => values[j]),
  );
  return Array.from(at, (angle) => combine(series(angle), terms));
}

/** Complex samples to complex coefficients. */
export function statedForward(grid: Grid, samples: Float64Array, spin: number, route: Route): Float64Array {
  const { bandLimit, rings, antipodal } = grid;
  const theta = rings.map((ring) => ring.theta);
  const areas = areasOf(grid, route);
  let start = 0;
  const left = rings.map(({ count }) => {
    start += 2 * count;
    return samples.slice(start - 2 * count, start);
  });
  const eachSample = (j: number, m: number, visit: (at: number, cos: number, sin: number) => void) => {
    for (let k = 0; k < rings[j].count; k++) {
      const angle = m * (rings[j].phi0 + (2 * Math.PI * k) / rings[j].count);
      visit(2 * k, Math.cos(angle), Math.sin(angle));
    }
  };
  const result = new Float64Array(2 * bandLimit ** 2);
  for (let size = bandLimit - 1; size >= 0; size--) {
    const degrees = Array.from({ length: bandLimit }, (_, l) => l).filter(
      (l) => l >= Math.max(size, Math.abs(spin)) && !(antipodal && l % 2 === 1),
    );
    if (degrees.length === 0) continue;
    const clean = [...rings.keys()].filter((j) => rings[j].count > 2 * size);
    for (const m of new Set([size, -size || 0])) {
      const harmonicsAt = (angle: number) => degrees.map((l) => harmonicColumn(bandLimit, m, angle, { spin })[l]);
      const values = rings.map(() => [0, 0]);
      for (const j of clean) {
        if (theta[j] % Math.PI === 0 && m !== -spin * Math.cos(theta[j])) continue;
        eachSample(j, m, (at, cos, sin) => {
          values[j][0] += (left[j][at] * cos + left[j][at + 1] * sin) / rings[j].count;
          values[j][1] += (left[j][at + 1] * cos - left[j][at] * sin) / rings[j].count;
        });
      }
      const weighted = (j: number, row: number[]) => row.map((value) => value * Math.sqrt(areas[j]));
      let found = solve(
        clean.map((j) => weighted(j, harmonicsAt(theta[j]))),
        clean.map((j) => weighted(j, values[j])),
      );
      for (const j of rings.keys()) {
        if (clean.includes(j)) continue;
        const [re, im] = combine(harmonicsAt(theta[j]), found);
        values[j] = [re, im];
        eachSample(j, m, (at, cos, sin) => {
          left[j][at] -= re * cos - im * sin;
          left[j][at + 1] -= re * sin + im * cos;
        });
      }
      const integrate = (nodes: ArrayLike<number>, weights: ArrayLike<number>, atNodes: number[][]) => {
        const rows = Array.from(nodes, harmonicsAt);
        const weightsOf = (k: number) => rows.map((row, j) => 2 * Math.PI * weights[j] * row[k]);
        return degrees.map((_, k) => combine(weightsOf(k), atNodes));
      };
      if (route === "equiangular quadrature") found = integrate(theta, quadratureWeights(theta), values);
      if (route === "lattice quadrature") {
        const gauss = gaussLegendre(bandLimit);
        found = integrate(gauss.theta, gauss.weight, resample(theta, values, (m + spin) % 2 !== 0, gauss.theta));
      }
      for (const [k, l] of degrees.entries()) result.set(found[k], 2 * (l * l + l + m));
    }
  }
  return result;
}
