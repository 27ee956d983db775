import { dot, noiseSource, normalize, type Reporter } from "@optisphere/legendre/shared";
import type { Asking } from "../calls/call.js";

/** The forward transform whose gain is wanted. */
export interface GainSubject {
  /** Doubles in the samples. */
  readonly inputs: number;
  readonly real: boolean;
  /** Each use takes many transforms, so the estimate makes do with few. */
  readonly isCostly: boolean;
  /** A quicker way to the rough gain. */
  readonly probe?: () => number;
  apply(operation: "forward" | "forwardAdjoint", input: Float64Array): Asking<Float64Array>;
}

/** Up to this many inputs, every one is tried and the gain is exact. */
const EXACT_INPUTS = 600;

/** Twice over, as the vector may lie almost wholly along the basis. */
function removeComponents(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const unit of [...basis, ...basis]) {
    const along = dot(vector, unit);
    for (let i = 0; i < vector.length; i++) vector[i] -= along * unit[i];
  }
  return vector;
}

function* energyOf(subject: GainSubject, input: Float64Array): Asking<number> {
  const coefficients = yield* subject.apply("forward", input);
  return dot(coefficients, coefficients);
}

/** Unit variance per complex sample is a half per double. Overflow means a gain beyond counting. */
function gainFrom({ real }: GainSubject, energy: number): number {
  return Number.isNaN(energy) ? Number.POSITIVE_INFINITY : Math.sqrt(energy / ((real ? 4 : 8) * Math.PI));
}

/** From one noise vector. It is seldom off by a factor of 50. */
export function* roughGain(subject: GainSubject): Asking<number> {
  return (
    subject.probe?.() ?? gainFrom(subject, yield* energyOf(subject, noiseSource()(new Float64Array(subject.inputs))))
  );
}

/**
 * √(‖forward‖²/4π), in the Frobenius norm. A few directions can carry most of it, and noise vectors measure those
 * badly. So they are found and measured first, as in Hutch++ (Meyer et al., arXiv:2010.09649).
 */
export function* preciseGain(subject: GainSubject, report?: Reporter): Asking<number> {
  const { inputs, isCostly } = subject;
  let energy = 0;
  if (inputs <= EXACT_INPUTS) {
    for (let i = 0; i < inputs; i++) {
      report?.(i / inputs);
      energy += yield* energyOf(subject, new Float64Array(inputs).fill(1, i, i + 1));
    }
    return gainFrom(subject, energy);
  }
  const directions = Math.max(2, Math.min(24, Math.round((isCostly ? 200 : 2000) / Math.sqrt(inputs))));
  const fill = noiseSource();
  const noise = (): Float64Array => fill(new Float64Array(inputs));
  const basis: Float64Array[] = [];
  // Each direction takes three transforms, and brings two probes.
  const transforms = 5 * directions;
  while (basis.length < directions) {
    report?.((3 * basis.length) / transforms);
    const coefficients = (yield* subject.apply("forward", removeComponents(noise(), basis))).slice();
    const vector = removeComponents((yield* subject.apply("forwardAdjoint", coefficients)).slice(), basis);
    if (!Number.isFinite(normalize(vector))) return gainFrom(subject, dot(coefficients, coefficients));
    basis.push(vector);
    energy += yield* energyOf(subject, vector);
  }
  const probes = 2 * directions;
  for (let probe = 0; probe < probes; probe++) {
    report?.((3 * directions + probe) / transforms);
    energy += (yield* energyOf(subject, removeComponents(noise(), basis))) / probes;
  }
  return gainFrom(subject, energy);
}
