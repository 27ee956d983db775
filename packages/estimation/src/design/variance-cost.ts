import { dot } from "@optisphere/legendre/shared";
import { type Points, vectorsOfPoints } from "@optisphere/sampling";
import { type AlgebraOptions, type DenseMatrix, denseMatrix, type LinearAlgebra } from "@optisphere/sht-core/engine";
import { RULED_OUT } from "./gain-costs.js";
import type { Slopes } from "./harmonics.js";
import type { Region } from "./region.js";
import type { Cost } from "./search.js";

/** The kernel's tip is rounded over this many spacings, and the nodes are as far apart, so that none attracts a point. */
const ROUNDING = 0.5;
/** The variance of a sample's noise, for each radian of spacing: a tenth or so of what lies between the points. */
const NOISE = 0.02;

const flatVectors = (points: Points): Float64Array => Float64Array.from(vectorsOfPoints(points).flat());

/**
 * The logarithm of the estimate's mean variance over a region. The field has the covariance exp(−chord), whose
 * spectrum falls as l⁻³. With K between the points and B from points to weighted nodes, that variance is the field's
 * own less trace(Bᵀ·X), where X = K⁻¹·B. Its derivatives are X·Xᵀ by K, and −2·X by B.
 */
export function varianceCost(region: Region, count: number, algebra: LinearAlgebra, watch: AlgebraOptions): Cost {
  const spacing = Math.min(1, region.spacing(count));
  const tip = ROUNDING * spacing;
  const chord = (cos: number): number => Math.sqrt(Math.max(0, 2 - 2 * cos) + tip * tip);
  const plain = (cos: number): number => Math.exp(-chord(cos));
  const plainSlope = (cos: number): number => plain(cos) / chord(cos);
  const kernel = region.antipodal ? (cos: number): number => plain(cos) + plain(-cos) : plain;
  const slope = region.antipodal ? (cos: number): number => plainSlope(cos) - plainSlope(-cos) : plainSlope;
  const quadrature = region.quadrature(tip);
  const [nodes, roots] = [flatVectors(quadrature), quadrature.weights.map(Math.sqrt)];

  return (points) => {
    const vectors = flatVectors(points);
    const cosine = (i: number, others: Float64Array, j: number): number =>
      vectors[3 * i] * others[3 * j] + vectors[3 * i + 1] * others[3 * j + 1] + vectors[3 * i + 2] * others[3 * j + 2];
    const among = denseMatrix(count, count, (i, j) =>
      i < j ? 0 : kernel(cosine(i, vectors, j)) + (i === j ? NOISE * spacing : 0),
    );
    const lower = algebra.cholesky(among, watch);
    if (!lower) return RULED_OUT;
    const toNodes = denseMatrix(count, roots.length, (i, j) => roots[j] * kernel(cosine(i, nodes, j)));
    const solved = algebra.solveCholesky(lower, toNodes, watch);
    const variance = kernel(1) - dot(toNodes.entries, solved.entries);
    if (!(variance > 0)) return RULED_OUT;

    const slopes = (): Slopes => {
      const pulls = new Float64Array(3 * count);
      const pull = ({ columns, entries }: DenseMatrix, others: Float64Array, factor: (j: number) => number): void => {
        for (let j = 0; j < columns; j++) {
          const scale = factor(j) / variance;
          for (let i = 0; i < count; i++) {
            const strength = scale * entries[j * count + i] * slope(cosine(i, others, j));
            for (let axis = 0; axis < 3; axis++) pulls[3 * i + axis] += strength * others[3 * j + axis];
          }
        }
      };
      pull(algebra.gram(solved, { ...watch, transpose: true }), vectors, () => 2);
      pull(solved, nodes, (j) => -2 * roots[j]);
      return alongAngles(points, pulls);
    };
    return { value: Math.log(variance), slopes };
  };
}

/** From derivatives by x, y and z. */
function alongAngles({ theta, phi }: Points, pulls: Float64Array): Slopes {
  const outward = (i: number): number => pulls[3 * i] * Math.cos(phi[i]) + pulls[3 * i + 1] * Math.sin(phi[i]);
  const eastward = (i: number): number => pulls[3 * i + 1] * Math.cos(phi[i]) - pulls[3 * i] * Math.sin(phi[i]);
  return {
    theta: theta.map((angle, i) => Math.cos(angle) * outward(i) - Math.sin(angle) * pulls[3 * i + 2]),
    phi: theta.map((angle, i) => Math.sin(angle) * eastward(i)),
  };
}
