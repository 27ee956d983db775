// The DFTs of rings, each by the route that its record names.
import {
  PLACE_RECORD,
  PLACE_SAMPLES,
  PLACE_SIZE,
  PLACE_SPECTRUM,
  RING_CHIRP,
  RING_COUNT,
  RING_FFT,
  RING_FILTER,
  RING_REAL,
} from "../../src/fourier/records.js";
import { type Address, type Int, load, loadAddress, loadInt, store } from "../language.js";
import { type BinScales, chirpComplex, chirpRealBins, chirpRealSamples, unchirpRealSamples } from "./chirps.js";
import { complexToSpectrum, evenToSpectrum, scaleComplex, spectrumToComplex, spectrumToEven } from "./direct.js";
import { applyFilter, padWithZeros } from "./filters.js";
import { oddToSpectrum, spectrumToOdd } from "./odd-rings.js";

interface Rings {
  /** `count` places, whose offsets count from `samples` and `spectra`. */
  readonly places: Address;
  readonly count: Int;
  readonly samples: Address;
  readonly spectra: Address;
  readonly work: Address;
  /** Multiplies bins by 1/n; in real rings by 2/n, except at bin 0 and the Nyquist bin. */
  readonly normalized: boolean;
}

interface Ring {
  readonly record: Address;
  readonly count: Int;
  readonly real: boolean;
  readonly scales: BinScales;
  readonly samples: Address;
  readonly bins: Address;
}

function forEachRing(job: Rings, visit: (ring: Ring) => void): void {
  for (let place = job.places; place < job.places + PLACE_SIZE * job.count; place += PLACE_SIZE) {
    const record = loadAddress(place, PLACE_RECORD);
    const count = loadInt(record, RING_COUNT);
    visit({
      record,
      count,
      real: loadInt(record, RING_REAL) !== 0,
      scales: { edge: job.normalized ? 1 / count : 1, inner: job.normalized ? 2 / count : 1 },
      samples: job.samples + loadInt(place, PLACE_SAMPLES),
      bins: job.spectra + loadInt(place, PLACE_SPECTRUM),
    });
  }
}

/** Bluestein's convolution of the first `used` numbers at `work`, or its adjoint if `sign` is −1. */
function convolve(record: Address, used: Int, sign: Int, work: Address): void {
  const fft = loadAddress(record, RING_FFT);
  applyFilter(fft, work, padWithZeros(fft, work, used), loadAddress(record, RING_FILTER), sign);
}

/** X(k) = Σ x(j)·e^(−2πijk/n). The samples are kept. */
export function ringsToSpectra(job: Rings): void {
  const { work } = job;
  forEachRing(job, ({ record, count, real, scales, samples, bins }) => {
    if (loadInt(record, RING_CHIRP) !== 0) {
      const chirp = loadAddress(record, RING_CHIRP);
      if (real) chirpRealSamples(count, chirp, samples, work);
      else chirpComplex(count, chirp, 1, 1, samples, work);
      convolve(record, count, 1, work);
      if (real) chirpRealBins(count, chirp, 1, scales, work, bins);
      else chirpComplex(count, chirp, 1, scales.edge, work, bins);
    } else if (!real) complexToSpectrum(record, scales.edge, samples, bins, work);
    else if ((count & 1) === 0) evenToSpectrum(record, scales, samples, bins, work);
    else {
      oddToSpectrum(record, samples, { bins, step: 2, scale: scales.inner }, work);
      store(bins, scales.edge * load(bins));
    }
  });
}

/** The adjoint: x(j) = Σ X(k)·e^(2πijk/n), or its real part over k ≤ n/2. The spectra are kept. */
export function spectraToRings(job: Rings): void {
  const { work } = job;
  forEachRing(job, ({ record, count, real, scales, samples, bins }) => {
    if (loadInt(record, RING_CHIRP) !== 0) {
      const chirp = loadAddress(record, RING_CHIRP);
      if (real) chirpRealBins(count, chirp, -1, scales, bins, work);
      else chirpComplex(count, chirp, -1, scales.edge, bins, work);
      convolve(record, real ? (count >> 1) + 1 : count, -1, work);
      if (real) unchirpRealSamples(count, chirp, work, samples);
      else chirpComplex(count, chirp, -1, 1, work, samples);
    } else if (!real) {
      spectrumToComplex(record, samples, bins);
      scaleComplex(record, scales.edge, samples);
    } else if ((count & 1) === 0) spectrumToEven(record, scales, samples, bins, work);
    else {
      store(samples, scales.edge * load(bins));
      spectrumToOdd(record, samples, { bins, step: 2, scale: scales.inner }, work);
    }
  });
}
