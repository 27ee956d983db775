/** The paper's colatitude π(2t+1)/(2L−1). The last is exactly π, which the formula can miss by a rounding. */
export function equiangularColatitude(bandLimit: number, t: number): number {
  return t === bandLimit - 1 ? Math.PI : (Math.PI * (2 * t + 1)) / (2 * bandLimit - 1);
}

/** All L of the paper's colatitudes, from north to south. */
export function equiangularColatitudes(bandLimit: number): Float64Array {
  return Float64Array.from({ length: bandLimit }, (_, t) => equiangularColatitude(bandLimit, t));
}

export function isPole(theta: number): boolean {
  return theta === 0 || theta === Math.PI;
}
