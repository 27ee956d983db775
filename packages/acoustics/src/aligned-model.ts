import { type Estimate, estimate } from "@optisphere/estimation";
import type { Reporter } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import type { BackendChoice } from "@optisphere/sht-core";
import { type ImpulseResponses, responseOf } from "./responses.js";
import { Spectra } from "./spectra.js";

/** Only the estimates' values are used, and those keep every degree. */
const BAND_LIMIT = 4;
/** Directions that are estimated at a time, which bounds the memory. */
const BATCH = 2048;
/** Where neighbours all but cancel, the phase means little, and a greater boost would smear the response. */
const MAX_BOOST = 4;

/**
 * Responses as smooth fields on the sphere: their timing, and for each bin, with the onset taken out, the complex value
 * and the level. Values of unlike phase cancel, and levels alone miss where a notch lies, so a bin gets the mean of the
 * two in dB.
 */
export class AlignedModel {
  readonly #set: ImpulseResponses;
  readonly #spectra: Spectra;
  readonly #values: Estimate;
  /** The level of each receiver and bin, then the onsets and the stated delays, each as from {@link splitTimes}. */
  readonly #reals: Estimate;

  constructor(set: ImpulseResponses, backend: BackendChoice | undefined, report: Reporter) {
    const { points, receivers } = set;
    const count = points.theta.length;
    const spectra = new Spectra(set.length);
    const { bins } = spectra;
    const values = new Float64Array(2 * receivers * bins * count);
    const reals = new Float64Array((receivers * bins + 2 * (receivers + 1)) * count);
    const onsets = new Float64Array(receivers * count);
    for (let receiver = 0; receiver < receivers; receiver++) {
      for (let point = 0; point < count; point++) {
        const response = receiver * count + point;
        const spectrum = spectra.of(responseOf(set, receiver, point));
        onsets[response] = spectra.onset(spectrum);
        spectra.levels(spectra.delay(spectrum, -onsets[response])).forEach((level, bin) => {
          const at = (receiver * bins + bin) * count + point;
          reals[at] = level;
          values[2 * at] = spectrum[2 * bin];
          values[2 * at + 1] = spectrum[2 * bin + 1];
        });
        report((0.1 * response) / onsets.length);
      }
    }
    const timing = reals.subarray(receivers * bins * count);
    timing.set(splitTimes(onsets, count));
    if (set.delays) timing.set(splitTimes(set.delays, count), timing.length / 2);
    const learn = (data: Float64Array, real: boolean, start: number): Estimate => {
      const signals = data.length / count / (real ? 1 : 2);
      const onProgress = (done: number): void => report(start + 0.45 * done);
      return estimate(points, data, { bandLimit: BAND_LIMIT, real, signals, method: "dense", backend, onProgress });
    };
    this.#set = set;
    this.#spectra = spectra;
    this.#values = learn(values, false, 0.1);
    this.#reals = learn(reals, true, 0.55);
  }

  /** The responses at any directions. They have `delays` if the measurements do. */
  at(points: Points, report: Reporter): ImpulseResponses {
    const { receivers, length, sampleRate } = this.#set;
    const spectra = this.#spectra;
    const { bins } = spectra;
    const count = points.theta.length;
    const taps = new Float64Array(receivers * length * count);
    const delays = this.#set.delays && new Float64Array(receivers * count);
    const spectrum = new Float64Array(2 * bins);
    for (let start = 0; start < count; start += BATCH) {
      const size = Math.min(BATCH, count - start);
      const batch = { theta: points.theta.slice(start, start + size), phi: points.phi.slice(start, start + size) };
      const [values, reals] = [this.#values, this.#reals].map((field, part) => {
        const onProgress = (done: number): void => report((start + (size * (part + done)) / 2) / count);
        return field.at(batch, { errors: false, onProgress }).values;
      });
      const timing = reals.subarray(receivers * bins * size);
      const [onsets, stated] = [0, timing.length / 2].map((at) => joinTimes(timing.subarray(at), receivers, size));
      for (let receiver = 0; receiver < receivers; receiver++) {
        for (let i = 0; i < size; i++) {
          for (let bin = 0; bin < bins; bin++) {
            const at = (receiver * bins + bin) * size + i;
            const magnitude = Math.sqrt(values[2 * at] ** 2 + values[2 * at + 1] ** 2);
            const gain = Math.min(MAX_BOOST, Math.sqrt(Math.exp((reals[at] * Math.LN10) / 20) / magnitude));
            spectrum[2 * bin] = gain * values[2 * at];
            spectrum[2 * bin + 1] = gain * values[2 * at + 1];
          }
          const response = spectra.taps(spectra.delay(spectrum, onsets[receiver * size + i]));
          for (let tap = 0; tap < length; tap++) taps[(receiver * length + tap) * count + start + i] = response[tap];
          if (delays) delays[receiver * count + start + i] = stated[receiver * size + i];
        }
      }
    }
    return { points, sampleRate, receivers, length, values: taps, ...(delays && { delays }) };
  }
}

/**
 * Times of shape (receivers, count) as their mean over the receivers, then each one's difference from it. A rig's jitter
 * is common to the ears, so the differences, which are what is heard, are far smoother than the times.
 */
function splitTimes(times: Float64Array, count: number): Float64Array {
  const parts = new Float64Array(count + times.length);
  for (let i = 0; i < times.length; i++) parts[i % count] += (times[i] * count) / times.length;
  for (let i = 0; i < times.length; i++) parts[count + i] = times[i] - parts[i % count];
  return parts;
}

/** The inverse of {@link splitTimes}, with no time before 0. */
function joinTimes(parts: Float64Array, receivers: number, count: number): Float64Array {
  return new Float64Array(receivers * count).map((_, i) => Math.max(0, parts[i % count] + parts[count + i]));
}
