import type { Address, Layout } from "@optisphere/legendre/engine";
import type { FftPlanner } from "./fft-planner.js";
import type { FourierKernels, FourierMachine } from "./kernels.js";
import { Roots } from "./roots.js";

/** The DFTs of a list of rings. Plain data, so it can be sent to a worker. */
export interface RingPlan {
  readonly real: boolean;
  readonly counts: Int32Array;
  /** Where each ring's samples start, in doubles, and then their total. */
  readonly sampleOffset: Int32Array;
  /** Where each ring's bins start, in doubles, and then their total. A real ring has ⌊count/2⌋ + 1 bins. */
  readonly spectrumOffset: Int32Array;
  /** Each ring's RingTables, three addresses apiece. */
  readonly tables: Int32Array;
}

/** The addresses that the ring kernels read for one count. */
export type RingTables = readonly [fft: Address, chirp: Address, filter: Address];

/** What a ring transform works on. `samples` and `spectra` are the addresses of ring 0. */
export interface RingJob {
  readonly machine: FourierMachine;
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

/** c(j) = e^(−πij²/count) for j ≤ count/2. The rest follows from c(count − j) = (−1)^count·c(j). */
function fillChirp(table: Float64Array, count: number): void {
  const roots = new Roots(2 * count);
  for (let j = 0, square = 0; 2 * j <= count; j++) {
    roots.write(square, table, 2 * j);
    square += 2 * j + 1;
    if (square >= 2 * count) square -= 2 * count;
  }
}

/** conj c(d)/length at d mod length, for −count < d < bins. */
function fillFilter(table: Float64Array, chirp: Float64Array, count: number, bins: number): void {
  const scale = 2 / table.length;
  const mirrorScale = count % 2 === 0 ? scale : -scale;
  table.fill(0, 2 * bins, table.length - 2 * (count - 1));
  for (let d = 0; d < count; d++) {
    const mirrored = 2 * d > count;
    const from = 2 * (mirrored ? count - d : d);
    const re = (mirrored ? mirrorScale : scale) * chirp[from];
    const im = -(mirrored ? mirrorScale : scale) * chirp[from + 1];
    if (d < bins) {
      table[2 * d] = re;
      table[2 * d + 1] = im;
    }
    if (d > 0) {
      table[table.length - 2 * d] = re;
      table[table.length - 2 * d + 1] = im;
    }
  }
}

export function reserveRingTables(
  layout: Layout<FourierMachine>,
  ffts: FftPlanner,
  count: number,
  real: boolean,
): RingTables {
  const bins = binCount(count, real);
  const fft = ffts.atLeast(count + bins - 1);
  const chirp = layout.table(2 * ((count >> 1) + 1), (table) => fillChirp(table, count));
  const filter = layout.table(2 * fft.length, (table, { doubles, fourier }, address) => {
    fillFilter(table, doubles.subarray(chirp), count, bins);
    fourier.scrambledSpectrum(fft.record, address);
  });
  return [fft.record, chirp, filter];
}

function forEachRing(kernel: FourierKernels["ringToSpectrum"], job: RingJob, from: number, to: number): void {
  const { real, counts, sampleOffset, spectrumOffset, tables } = job.plan;
  for (let ring = from; ring < to; ring++) {
    const samples = job.samples + sampleOffset[ring];
    const spectrum = job.spectra + spectrumOffset[ring];
    const at = 3 * ring;
    kernel(counts[ring], real, job.normalized, tables[at], tables[at + 1], tables[at + 2], samples, spectrum, job.work);
  }
}

/** X(k) = Σ x(j)·e^(−2πijk/n) for the rings from `from` up to, but not including, `to`. The samples are kept. */
export function ringsToSpectra(job: RingJob, from: number, to: number): void {
  forEachRing(job.machine.fourier.ringToSpectrum, job, from, to);
}

/** The adjoint of ringsToSpectra: x(j) = Σ X(k)·e^(2πijk/n), or its real part over k ≤ n/2. The spectra are kept. */
export function spectraToRings(job: RingJob, from: number, to: number): void {
  forEachRing(job.machine.fourier.spectrumToRing, job, from, to);
}
