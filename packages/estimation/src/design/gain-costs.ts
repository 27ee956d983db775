// With H the harmonics at the points and G = H·Hᵀ, the squared noise gain is the trace of G⁻¹.
import type { AlgebraOptions, DenseMatrix, LinearAlgebra } from "@optisphere/sht-core/engine";
import type { Harmonics } from "./harmonics.js";
import type { Cost } from "./search.js";

/** As a share of G's mean eigenvalue, which is the number of points. */
const RIDGE = 1e-3;

/** The cost of points whose matrix is singular. */
export const RULED_OUT: ReturnType<Cost> = {
  value: Infinity,
  slopes: () => {
    throw new Error("Singular points have no slopes.");
  },
};

/** The sum of a function of a square matrix's diagonal. */
export function trace({ rows, entries }: DenseMatrix, term = (entry: number): number => entry): number {
  let sum = 0;
  for (let i = 0; i < rows; i++) sum += term(entries[i * (rows + 1)]);
  return sum;
}

/** −log det(G + ridge), for each harmonic. It leads away from an even spread, which is nearly singular. */
export function volumeCost(harmonics: Harmonics, algebra: LinearAlgebra, watch: AlgebraOptions): Cost {
  const { count } = harmonics;
  return (points) => {
    const matrix = harmonics.at(points);
    const gram = algebra.gram(matrix, { ...watch, transpose: true });
    for (let i = 0; i < count; i++) gram.entries[i * (count + 1)] += RIDGE * matrix.columns;
    const lower = algebra.cholesky(gram, watch);
    if (!lower) return RULED_OUT;
    return {
      value: (-2 * trace(lower, Math.log)) / count,
      slopes: () => harmonics.slopes(points, algebra.solveCholesky(lower, matrix, watch), -2 / count),
    };
  };
}

/** The logarithm of the noise gain. Its derivative by H is −G⁻²·H / trace G⁻¹. */
export function gainCost(harmonics: Harmonics, algebra: LinearAlgebra, watch: AlgebraOptions): Cost {
  return (points) => {
    const matrix = harmonics.at(points);
    const lower = algebra.cholesky(algebra.gram(matrix, { ...watch, transpose: true }), watch);
    if (!lower) return RULED_OUT;
    const inverse = algebra.invertCholesky(lower, watch);
    const squaredGain = trace(inverse);
    return {
      value: Math.log(squaredGain) / 2,
      slopes: () =>
        harmonics.slopes(points, algebra.multiply(algebra.gram(inverse, watch), matrix, watch), -1 / squaredGain),
    };
  };
}
