import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import type { Header } from "./header.js";
import { readVariable } from "./header.js";
import type { SofaReadOptions } from "./options.js";
import { binCount, multiply } from "./real-fft.js";

/** Room for the ringing that a fractional delay adds after a response. */
const RINGING = 32;

/** Data.Delay in samples, for each measurement and receiver. None is negative. */
export function readDelays(file: NetcdfFile, header: Header, { onWarning }: SofaReadOptions): Float64Array {
  const { measurements, receivers } = header;
  const shapes = [[1, receivers], [measurements, receivers], [receivers], [1, 1], [1], []];
  const stored = file.has("Data.Delay") ? readVariable(file, "Data.Delay", shapes) : Float64Array.of(0);
  const shift = Math.ceil(stored.reduce((most, delay) => Math.max(most, -delay), 0));
  if (shift > 0) onWarning?.(`Data.Delay has negative values, so every response is delayed by ${shift} samples more.`);
  return new Float64Array(measurements * receivers).map((_, i) => stored[i % stored.length] + shift);
}

/** A length that holds every delayed response, so that none wraps round. */
export function delayedLength(length: number, delays: Float64Array): number {
  const needed = length + Math.ceil(delays.reduce((most, delay) => Math.max(most, delay), 0));
  if (delays.every(Number.isInteger)) return needed;
  // An even length has a bin at half the sample rate, which is real and so cannot take a fractional delay.
  return needed + RINGING + ((needed + RINGING + 1) % 2);
}

/** Multiplies the bins of a signal of this length by exp(−2πi·k·delay/length). */
export function delaySpectrum(spectrum: Float64Array, length: number, delay: number): void {
  const phases = new Float64Array(2 * binCount(length));
  for (let k = 0; 2 * k < phases.length; k++) {
    phases[2 * k] = Math.cos((2 * Math.PI * k * delay) / length);
    phases[2 * k + 1] = -Math.sin((2 * Math.PI * k * delay) / length);
  }
  multiply(spectrum, spectrum, phases);
}
