import FFT from "fft.js";

/** A response starts where it first reaches this share of its peak. */
const ONSET_THRESHOLD = 0.1;
const OVERSAMPLING = 8;
/** Levels are compared over this band, in hertz. */
const BAND = [200, 16_000];

/** Spectra of real responses, padded to a power of two. A spectrum is its bins up to half the sample rate, as re, im. */
export class Spectra {
  readonly size: number;
  readonly bins: number;
  readonly #fft: FFT;
  readonly #fine: FFT;
  readonly #input: Float64Array;
  readonly #output: Float64Array;

  constructor(length: number) {
    this.size = 2 ** Math.max(2, Math.ceil(Math.log2(length)));
    this.bins = this.size / 2 + 1;
    this.#fft = new FFT(this.size);
    this.#fine = new FFT(OVERSAMPLING * this.size);
    this.#input = new Float64Array(2 * OVERSAMPLING * this.size);
    this.#output = new Float64Array(2 * OVERSAMPLING * this.size);
  }

  of(taps: Float64Array): Float64Array {
    this.#input.fill(0, 0, 2 * this.size);
    for (let n = 0; n < taps.length; n++) this.#input[2 * n] = taps[n];
    this.#fft.transform(this.#output, this.#input);
    return this.#output.slice(0, 2 * this.bins);
  }

  taps(spectrum: Float64Array): Float64Array {
    return this.#synthesise(spectrum, this.#fft, this.size);
  }

  /** When a response starts, in samples. */
  onset(spectrum: Float64Array): number {
    const wave = this.#synthesise(spectrum, this.#fine, OVERSAMPLING * this.size);
    let peak = 0;
    for (let n = 0; n < wave.length; n++) peak = Math.max(peak, Math.abs(wave[n]));
    const threshold = ONSET_THRESHOLD * peak;
    const first = wave.findIndex((value) => Math.abs(value) >= threshold);
    if (first <= 0) return 0;
    const [before, after] = [Math.abs(wave[first - 1]), Math.abs(wave[first])];
    return (first - (after - threshold) / (after - before)) / OVERSAMPLING;
  }

  /** Delays a response by any number of samples, in place. */
  delay(spectrum: Float64Array, samples: number): Float64Array {
    const angle = (-2 * Math.PI * samples) / this.size;
    const [stepRe, stepIm] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0, cos = 1, sin = 0; i < spectrum.length; i += 2) {
      const re = spectrum[i];
      spectrum[i] = re * cos - spectrum[i + 1] * sin;
      spectrum[i + 1] = re * sin + spectrum[i + 1] * cos;
      const next = cos * stepRe - sin * stepIm;
      sin = cos * stepIm + sin * stepRe;
      cos = next;
    }
    return spectrum;
  }

  /** The level of each bin in dB, down to 100 dB below the highest, so that an exact zero does not swamp the rest. */
  levels(spectrum: Float64Array): Float64Array {
    const powers = new Float64Array(this.bins).map((_, k) => spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2);
    const floor = 1e-10 * Math.max(...powers, 1e-290);
    return powers.map((power) => 10 * Math.log10(Math.max(power, floor)));
  }

  /** The RMS difference of two responses' levels from 0.2 to 16 kHz, in dB. */
  levelError(spectrum: Float64Array, reference: Float64Array, sampleRate: number): number {
    const [low, high] = BAND.map((hertz) => Math.min((hertz * this.size) / sampleRate, this.bins - 1));
    const first = Math.ceil(low);
    const last = Math.max(first, Math.floor(high));
    const [own, theirs] = [this.levels(spectrum), this.levels(reference)];
    let sum = 0;
    for (let k = first; k <= last; k++) sum += (own[k] - theirs[k]) ** 2;
    return Math.sqrt(sum / (last - first + 1));
  }

  /** The response at `count` equal steps: the real part of the transform of the conjugate bins, with the inner ones doubled. */
  #synthesise(spectrum: Float64Array, fft: FFT, count: number): Float64Array {
    const input = this.#input.fill(0, 0, 2 * count);
    for (let k = 0; k < this.bins; k++) {
      const weight = (k === 0 || k === this.bins - 1 ? 1 : 2) / this.size;
      input[2 * k] = weight * spectrum[2 * k];
      input[2 * k + 1] = -weight * spectrum[2 * k + 1];
    }
    fft.transform(this.#output, input);
    const wave = new Float64Array(count);
    for (let n = 0; n < count; n++) wave[n] = this.#output[2 * n];
    return wave;
  }
}
