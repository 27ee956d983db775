import { FormatError } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { delayedLength, delaySpectrum, readDelays } from "./delays.js";
import type { Details } from "./details.js";
import { checkSize, type Header, readFrequencies, readSampleRate } from "./header.js";
import type { SofaReadOptions } from "./options.js";
import { realFft } from "./real-fft.js";
import { binLabels, frequencyLabel, tapLabels } from "./signal-names.js";

/** A file's responses, each as one value for each label. */
export interface Responses {
  readonly complex: boolean;
  readonly labels: readonly string[];
  readonly details: Details;
  /** The delays that were left out of the responses, numbered as those are. */
  readonly delays?: Float64Array;
  /** Response number measurement·R + receiver. The next call overwrites it. */
  response(index: number): Float64Array;
}

/** Impulse responses with their delays applied or kept apart, as spectra unless the time domain is asked for. */
export function readImpulseResponses(file: NetcdfFile, header: Header, options: SofaReadOptions): Responses {
  const sampleRate = readSampleRate(file, header);
  const stored = readDelays(file, header, options);
  const delays = options.keepDelays ? new Float64Array(stored.length) : stored;
  const length = delayedLength(header.length, delays);
  checkSize(header.measurements, header.receivers * length, options);
  const taps = readData(file, "Data.IR", header);
  const complex = options.domain !== "time";
  const fft = realFft(length);
  const padded = new Float64Array(length);
  return {
    complex,
    labels: complex ? binLabels(sampleRate, length) : tapLabels(length),
    details: { sampleRate, length },
    delays: options.keepDelays ? stored : undefined,
    response(index: number): Float64Array {
      const whole = Math.floor(delays[index]);
      const fraction = delays[index] - whole;
      padded.fill(0).set(taps.subarray(index * header.length, (index + 1) * header.length), whole);
      if (!complex && fraction === 0) return padded;
      const spectrum = fft.forward(padded);
      if (fraction > 0) delaySpectrum(spectrum, length, fraction);
      return complex ? spectrum : fft.inverse(spectrum);
    },
  };
}

/** Transfer functions, at the file's own frequencies. */
export function readTransferFunctions(file: NetcdfFile, header: Header, { domain }: SofaReadOptions): Responses {
  if (domain === "time") {
    throw new FormatError("The file holds transfer functions, which have no taps.", {
      setting: ["domain", "frequency"],
    });
  }
  const labels = Array.from(readFrequencies(file, header), frequencyLabel);
  const parts = ["Data.Real", "Data.Imag"].map((name) => readData(file, name, header));
  const spectrum = new Float64Array(2 * header.length);
  return {
    complex: true,
    labels,
    details: { dataType: "TF" },
    response(index: number): Float64Array {
      for (let i = 0; i < spectrum.length; i++) spectrum[i] = parts[i % 2][index * header.length + (i >> 1)];
      return spectrum;
    },
  };
}

/** The data itself. NaN marks what is missing; a larger value than this could overflow in a transform. */
function readData(file: NetcdfFile, name: string, { receivers, length }: Header): Float64Array {
  const values = file.numbers(name);
  const index = values.findIndex((value) => Math.abs(value) > 1e150);
  if (index < 0) return values;
  const measurement = Math.floor(index / (receivers * length));
  throw new FormatError(`${name} is ${values[index]} in measurement ${measurement}. Correct it, or make it NaN.`);
}
