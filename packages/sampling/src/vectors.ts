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

/**
 * For each target, the index of the nearest point and the angle to it. The time is that of trying every pair.
 *
 * @example
 * const { indices, angles } = nearestPoints(measured, wanted);
 */
export function nearestPoints(points: Points, targets: Points): { indices: Uint32Array; angles: Float64Array } {
  const vectors = vectorsOfPoints(points);
  const indices = new Uint32Array(targets.theta.length);
  const angles = Float64Array.from(vectorsOfPoints(targets), ([x, y, z], target) => {
    let least = Infinity;
    for (let i = 0; i < vectors.length; i++) {
      const squaredChord = (vectors[i][0] - x) ** 2 + (vectors[i][1] - y) ** 2 + (vectors[i][2] - z) ** 2;
      if (squaredChord >= least) continue;
      least = squaredChord;
      indices[target] = i;
    }
    return least === Infinity ? least : 2 * Math.asin(Math.min(1, Math.sqrt(least) / 2));
  });
  return { indices, angles };
}
