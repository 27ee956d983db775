import type { Address, Colatitude, Layout } from "@optisphere/legendre/engine";
import { type ConvolutionPlan, convolve, type FourierPlanner } from "../fourier/index.js";
import { cotPi } from "./angles.js";
import type { Machine } from "./machine.js";

/** The Cauchy matrix of a barycentric formula: what each source colatitude gives to each target. */
export type Mixer =
  | { readonly kind: "convolution"; readonly plan: ConvolutionPlan; readonly transposedPlan: ConvolutionPlan }
  | { readonly kind: "directPole"; readonly others: Mixer; readonly poleRow: Address; readonly pole: number }
  | { readonly kind: "ones"; readonly count: number };

/**
 * For targets a = π(4i+2)/(2N) and sources b = π(4j+offset)/(2N), with N = 2L − 1, the matrix
 * ±cot((a+b)/2) − cot((a−b)/2). It is 2 sin b/(cos a − cos b) if even and 2 sin a/(cos a − cos b) if odd.
 * That is a Hankel plus a Toeplitz matrix, so an FFT applies it.
 */
export function latticeMixer(fourier: FourierPlanner, bandLimit: number, offset: number, odd: boolean): Mixer {
  const denominator = 4 * (2 * bandLimit - 1);
  const toeplitz = (difference: number): number => -cotPi(4 * difference + 2 - offset, denominator);
  const hankel = (sum: number): number => (odd ? -1 : 1) * cotPi(4 * sum + 2 + offset, denominator);
  return {
    kind: "convolution",
    plan: fourier.convolution(bandLimit, toeplitz, hankel),
    transposedPlan: fourier.convolution(bandLimit, (difference) => toeplitz(-difference), hankel),
  };
}

/** Sums the last target, the pole, term by term. Its weight is so large that an FFT's rounding would show. */
export function withDirectPole(layout: Layout<Machine>, others: Mixer, rings: readonly Colatitude[]): Mixer {
  const pole = rings.length - 1;
  const poleRow = layout.table(pole, (table) => {
    for (let j = 0; j < pole; j++) table[j] = (-2 * rings[j].sinHalf) / rings[j].cosHalf;
  });
  return { kind: "directPole", others, poleRow, pole };
}

/** Multiplies the row at `work` in place. The rest of the work area is scratch. */
export function mix(machine: Machine, mixer: Mixer, transposed: boolean, work: Address): void {
  if (mixer.kind === "convolution") convolve(machine, transposed ? mixer.transposedPlan : mixer.plan, work);
  else if (mixer.kind === "directPole") mixWithPole(machine, mixer, transposed, work);
  else spreadSum(machine.doubles, work, mixer.count);
}

function mixWithPole(
  machine: Machine,
  { others, poleRow, pole }: Mixer & { kind: "directPole" },
  transposed: boolean,
  work: Address,
): void {
  const heap = machine.doubles;
  const atPole = heap.slice(work + 2 * pole, work + 2 * pole + 2);
  heap.fill(0, work + 2 * pole, work + 2 * pole + 2);
  if (!transposed) for (let i = 0; i < 2 * pole; i++) atPole[i & 1] += heap[poleRow + (i >> 1)] * heap[work + i];
  mix(machine, others, transposed, work);
  if (transposed) for (let i = 0; i < 2 * pole; i++) heap[work + i] += heap[poleRow + (i >> 1)] * atPole[i & 1];
  else heap.set(atPole, work + 2 * pole);
}

function spreadSum(heap: Float64Array, row: Address, count: number): void {
  let re = 0;
  let im = 0;
  for (let at = row; at < row + 2 * count; at += 2) {
    re += heap[at];
    im += heap[at + 1];
  }
  for (let at = row; at < row + 2 * count; at += 2) {
    heap[at] = re;
    heap[at + 1] = im;
  }
}
