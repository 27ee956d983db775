import FFT from "fft.js";

/** The discrete Fourier transform of real signals of one length: X(k) = Σ x(n)·exp(−2πi·kn/length). */
export interface RealFft {
  /** Bins 0 to length/2 as re, im. The next call overwrites them. */
  forward(signal: Float64Array): Float64Array;
  /** The signal with these bins. The next call overwrites it. */
  inverse(spectrum: Float64Array): Float64Array;
}

type ComplexTransform = (out: Float64Array, input: Float64Array) => void;

/** How many bins a real signal has, from 0 Hz to half the sample rate. */
export function binCount(length: number): number {
  return Math.floor(length / 2) + 1;
}

/** Plans the transforms for any length. */
export function realFft(length: number): RealFft {
  const transform = length > 1 && Number.isInteger(Math.log2(length)) ? powerOfTwo(length) : bluestein(length);
  const input = new Float64Array(2 * length);
  const output = new Float64Array(2 * length);
  const result = new Float64Array(length);
  return {
    forward(signal: Float64Array): Float64Array {
      input.fill(0);
      for (let n = 0; n < length; n++) input[2 * n] = signal[n];
      transform(output, input);
      // Real but for rounding.
      output[1] = 0;
      if (length % 2 === 0) output[length + 1] = 0;
      return output.subarray(0, 2 * binCount(length));
    },
    inverse(spectrum: Float64Array): Float64Array {
      // The forward transform of the conjugate, with X(length − k) = conj X(k).
      for (let k = 0; k < length; k++) {
        const bin = Math.min(k, length - k);
        input[2 * k] = spectrum[2 * bin];
        input[2 * k + 1] = (bin === k ? -1 : 1) * spectrum[2 * bin + 1];
      }
      transform(output, input);
      for (let n = 0; n < length; n++) result[n] = output[2 * n] / length;
      return result;
    },
  };
}

function powerOfTwo(length: number): ComplexTransform {
  const fft = new FFT(length);
  return (out: Float64Array, input: Float64Array): void => fft.transform(out, input);
}

/** fft.js takes powers of two only. Since 2kn = k² + n² − (k − n)², any length is a convolution with a chirp. */
function bluestein(length: number): ComplexTransform {
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const fft = new FFT(size);
  const [work, spectrum, filter] = [0, 1, 2].map(() => new Float64Array(2 * size));
  const chirp = new Float64Array(2 * length);
  for (let n = 0; n < length; n++) {
    const angle = (Math.PI * ((n * n) % (2 * length))) / length;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
    for (const at of [n, (size - n) % size]) work.set([Math.cos(angle), Math.sin(angle)], 2 * at);
  }
  fft.transform(filter, work);
  return (out: Float64Array, input: Float64Array): void => {
    multiply(work.fill(0), input, chirp);
    fft.transform(spectrum, work);
    multiply(spectrum, spectrum, filter);
    fft.inverseTransform(work, spectrum);
    multiply(out, work, chirp);
  };
}

/** The product of complex numbers, one by one, as far as `factors` goes. */
export function multiply(out: Float64Array, values: Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i += 2) {
    const re = values[i];
    const im = values[i + 1];
    out[i] = re * factors[i] - im * factors[i + 1];
    out[i + 1] = re * factors[i + 1] + im * factors[i];
  }
}
