// Stieltjes' recurrence for the functions start(x)·polynomial(x) that are orthonormal under weights at points.
import { type Address, LARGEST_MANTISSA, RAMP_STEPS, SCALE_DOWN, type ScaledArray } from "@optisphere/legendre/engine";
import { WIDEST_VECTOR } from "../../backends/backend.js";
import type { Abscissas } from "../angles.js";
import type { Machine } from "../machine.js";
import { STIELTJES_CENTRE, STIELTJES_HEADER, STIELTJES_NORM, STIELTJES_PREVIOUS_NORM } from "./records.js";

export interface Measure {
  readonly x: Abscissas;
  /** 0 at points where the functions are only evaluated. */
  readonly weights: Float64Array;
  /** The first function, not normalised. Its largest value at a point with a weight is about 1. */
  readonly start: ScaledArray;
  /** Each weight stands for x and −x together. */
  readonly symmetric: boolean;
}

/** The last of the orthonormal functions, and the one that follows it, before that is normalised. */
export interface LastFunctions {
  readonly q: Float64Array;
  readonly r: Float64Array;
}

const padded = (points: number): number => WIDEST_VECTOR * Math.ceil(points / WIDEST_VECTOR);

export function orthonormalWorkSize(points: number): number {
  return STIELTJES_HEADER + 5 * padded(points);
}

/** For `count` functions, in O(count · points). */
export function lastFunctions(machine: Machine, work: Address, measure: Measure, count: number): LastFunctions {
  const { x, start, symmetric } = measure;
  const heap = machine.doubles;
  const points = measure.weights.length;
  const length = padded(points);
  const [whole, rest, weights, even, odd] = [0, 1, 2, 3, 4].map((row) =>
    heap.subarray(work + STIELTJES_HEADER + row * length, work + STIELTJES_HEADER + (row + 1) * length),
  );
  heap.fill(0, work, work + orthonormalWorkSize(points));

  // Points whose values are too small for a double carry a scale, and have no weight until they have shed it.
  const scale = start.scale.slice();
  let scaled: number[] = [];
  let energy = 0;
  let moment = 0;
  for (let i = 0; i < points; i++) {
    whole[i] = Math.round(x.high[i]);
    rest[i] = x.high[i] - whole[i] + x.low[i];
    even[i] = scale[i] < 0 ? start.value(i) : start.mantissa[i];
    if (scale[i] > 0) scaled.push(i);
    else weights[i] = measure.weights[i];
    energy += weights[i] * even[i] * even[i];
    moment += weights[i] * even[i] * even[i] * x.high[i];
  }
  heap[work + STIELTJES_CENTRE] = symmetric ? 0 : moment / energy;
  heap[work + STIELTJES_NORM] = Math.sqrt(energy);
  heap[work + STIELTJES_PREVIOUS_NORM] = 1;

  for (let left = count; left > 0; ) {
    const steps = scaled.length > 0 ? Math.min(left, RAMP_STEPS) : left;
    machine.kernels.advanceStieltjes(work, length, steps, symmetric);
    left -= steps;
    scaled = scaled.filter((i) => {
      if (Math.abs(even[i]) + Math.abs(odd[i]) <= LARGEST_MANTISSA) return true;
      even[i] *= SCALE_DOWN;
      odd[i] *= SCALE_DOWN;
      if (--scale[i] === 0) weights[i] = measure.weights[i];
      return scale[i] > 0;
    });
  }
  for (const i of scaled) even[i] = odd[i] = 0;
  const [last, next] = count % 2 === 0 ? [odd, even] : [even, odd];
  const q = last.slice(0, points);
  for (let i = 0; i < points; i++) q[i] /= heap[work + STIELTJES_PREVIOUS_NORM];
  return { q, r: next.slice(0, points) };
}
