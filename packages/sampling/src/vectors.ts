import type { Points } from "./grid.js";

/**
 * The directions of vectors [x, y, z] of any length above 0.
 *
 * @example
 * pointsOfVectors([[0, 2, 0]]); // theta: [π/2], phi: [π/2]
 */
export function pointsOfVectors(vectors: readonly (readonly number[])[]): Points {
  const bad = vectors.findIndex(
    (vector) => vector.length !== 3 || !vector.every(Number.isFinite) || !vector.some(Boolean),
  );
  if (bad >= 0)
    throw new RangeError(`vectors[${bad}] is [${vectors[bad]}], but must be three finite numbers, not all 0.`);
  return {
    theta: Float64Array.from(vectors, ([x, y, z]) => Math.atan2(Math.hypot(x, y), z)),
    phi: Float64Array.from(vectors, ([x, y]) => Math.atan2(y, x)),
  };
}

/**
 * The unit vector [x, y, z] of each point.
 *
 * @example
 * const directions = vectorsOfPoints(gridPoints(antipodalGrid(9)));
 */
export function vectorsOfPoints({ theta, phi }: Points): number[][] {
  return Array.from(theta, (t, i) => [Math.sin(t) * Math.cos(phi[i]), Math.sin(t) * Math.sin(phi[i]), Math.cos(t)]);
}

/**
 * Where a rotation or reflection, given as three rows, takes the points.
 *
 * @example
 * const mirrored = turnPoints(points, [[-1, 0, 0], [0, 1, 0], [0, 0, 1]]);
 */
export function turnPoints(points: Points, matrix: readonly (readonly number[])[]): Points {
  return pointsOfVectors(vectorsOfPoints(points).map(([x, y, z]) => matrix.map(([a, b, c]) => a * x + b * y + c * z)));
}
