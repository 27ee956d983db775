import type { Address } from "@optisphere/legendre/engine";
import type { Machine } from "../engine/machine.js";
import { PLACE_SIZE } from "./records.js";

/** The DFTs of a list of rings. Plain data, so it can be sent to a worker. */
export interface RingPlan {
  readonly real: boolean;
  readonly counts: Int32Array;
  /** Where each ring's samples start, in doubles, and then their total. */
  readonly sampleOffset: Int32Array;
  /** Where each ring's bins start, in doubles, and then their total. A real ring has ⌊count/2⌋ + 1 bins. */
  readonly spectrumOffset: Int32Array;
  /** Each ring's place, for the kernels. */
  readonly places: Address;
}

/** What a ring transform works on. `samples` and `spectra` are the addresses of ring 0. */
export interface RingJob {
  readonly machine: Machine;
  readonly plan: RingPlan;
  readonly samples: Address;
  readonly spectra: Address;
  readonly work: Address;
  /** Multiplies bins by 1/n; in real rings by 2/n, except at bin 0 and the Nyquist bin. */
  readonly normalized: boolean;
}

export function binCount(count: number, real: boolean): number {
  return real ? (count >> 1) + 1 : count;
}

function run(kernel: Machine["kernels"]["ringsToSpectra"], job: RingJob, from: number, to: number): void {
  const { samples, spectra, work, normalized } = job;
  kernel({ places: job.plan.places + PLACE_SIZE * from, count: to - from, samples, spectra, work, normalized });
}

/** X(k) = Σ x(j)·e^(−2πijk/n) for the rings from `from` up to, but not including, `to`. The samples are kept. */
export function ringsToSpectra(job: RingJob, from: number, to: number): void {
  run(job.machine.kernels.ringsToSpectra, job, from, to);
}

/** The adjoint of ringsToSpectra: x(j) = Σ X(k)·e^(2πijk/n), or its real part over k ≤ n/2. The spectra are kept. */
export function spectraToRings(job: RingJob, from: number, to: number): void {
  run(job.machine.kernels.spectraToRings, job, from, to);
}
