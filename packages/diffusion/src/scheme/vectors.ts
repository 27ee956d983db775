/** x, y, z of length 1. */
export type Vector = readonly number[];

export const cosine = (u: Vector, v: Vector): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];

/** Keeps the energy of coinciding directions finite. */
export const SOFTENING = 1e-12;

/** 1/|u − v| + sign/|u + v| for every pair of different vectors, and 0 on the diagonal. */
export function pairEnergies(vectors: readonly Vector[], sign: 1 | -1): Float64Array[] {
  const energy = (c: number): number => 1 / Math.sqrt(2 - 2 * c + SOFTENING) + sign / Math.sqrt(2 + 2 * c + SOFTENING);
  return vectors.map((u, i) => Float64Array.from(vectors, (v, j) => (i === j ? 0 : energy(cosine(u, v)))));
}

/** The vectors, turned about `axis` by its length in radians. It is Rodrigues' formula. */
export function turned(vectors: readonly Vector[], axis: readonly number[]): Vector[] {
  const angle = Math.hypot(...axis);
  const k = axis.map((part) => part / angle);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return vectors.map((v) => {
    const along = cosine(k, v) * (1 - cos);
    const across = [k[1] * v[2] - k[2] * v[1], k[2] * v[0] - k[0] * v[2], k[0] * v[1] - k[1] * v[0]];
    return v.map((part, i) => part * cos + across[i] * sin + k[i] * along);
  });
}
