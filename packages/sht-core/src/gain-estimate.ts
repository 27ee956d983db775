import type { Asking } from "./asking.js";

/** Up to this many inputs, every one is tried and the gain is exact. */
const EXACT_INPUTS = 600;

/** Fixed, so that a grid always gets the same figure. */
const SEED = 0x2545f491;

/** Vectors of ±1, by Marsaglia's xorshift (doi:10.18637/jss.v008.i14) with a multiplication to hide its linearity. */
function noiseSource(length: number): () => Float64Array {
  let state = SEED;
  return () => {
    const noise = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      noise[i] = (Math.imul(state, 0x9e3779b1) >> 31) | 1;
    }
    return noise;
  };
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Twice over, as the vector may lie almost wholly along the basis. */
function removeComponents(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const unit of [...basis, ...basis]) {
    const along = dot(vector, unit);
    for (let i = 0; i < vector.length; i++) vector[i] -= along * unit[i];
  }
  return vector;
}

function* energyOf(input: Float64Array): Asking<number> {
  const coefficients = yield ["forward", input];
  return dot(coefficients, coefficients);
}

/** Unit variance per complex sample is a half per double. Overflow means a gain beyond counting. */
function gainFrom(energy: number, real: boolean): number {
  return Number.isNaN(energy) ? Number.POSITIVE_INFINITY : Math.sqrt(energy / ((real ? 4 : 8) * Math.PI));
}

/** From one noise vector. It is seldom off by a factor of 50. */
export function* roughGain(inputs: number, real: boolean): Asking<number> {
  return gainFrom(yield* energyOf(noiseSource(inputs)()), real);
}

/**
 * √(‖forward‖²/4π), in the Frobenius norm. A few directions can carry most of it, and noise vectors measure those
 * badly. So they are found and measured first, as in Hutch++ (Meyer et al., arXiv:2010.09649).
 */
export function* preciseGain(inputs: number, real: boolean): Asking<number> {
  let energy = 0;
  if (inputs <= EXACT_INPUTS) {
    for (let i = 0; i < inputs; i++) energy += yield* energyOf(new Float64Array(inputs).fill(1, i, i + 1));
    return gainFrom(energy, real);
  }
  const directions = Math.max(2, Math.min(24, Math.round(2000 / Math.sqrt(inputs))));
  const noise = noiseSource(inputs);
  const basis: Float64Array[] = [];
  while (basis.length < directions) {
    const coefficients = (yield ["forward", removeComponents(noise(), basis)]).slice();
    const vector = removeComponents((yield ["forwardAdjoint", coefficients]).slice(), basis);
    const size = Math.sqrt(dot(vector, vector));
    if (!Number.isFinite(size)) return gainFrom(dot(coefficients, coefficients), real);
    for (let i = 0; i < inputs; i++) vector[i] /= size;
    basis.push(vector);
    energy += yield* energyOf(vector);
  }
  const probes = 2 * directions;
  for (let probe = 0; probe < probes; probe++) energy += (yield* energyOf(removeComponents(noise(), basis))) / probes;
  return gainFrom(energy, real);
}
