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
/** Where neighbours cancel by more than this factor, the phase means little, and a further boost would smear the response. */
const MAX_BOOST = 4;

/**
 * Responses as smooth fields on the sphere: their onsets and stated delays, and for each bin, with the onset taken out,
 * the complex value and the level. The value gives the phase. The level stands apart as values of unlike phase cancel.
 */
export class AlignedModel {
  readonly #set: ImpulseResponses;
  readonly #spectra: Spectra;
  readonly #values: Estimate;
  /** For each receiver: the level of every bin, then the onset, then the stated delay. */
  readonly #reals: Estimate;

  constructor(set: ImpulseResponses, backend: BackendChoice | undefined, report: Reporter) {
    const { points, receivers } = set;
    const count = points.theta.length;
    const spectra = new Spectra(set.length);
    const { bins } = spectra;
    const values = new Float64Array(2 * receivers * bins * count);
    const reals = new Float64Array(receivers * (bins + 2) * count);
    for (let receiver = 0; receiver < receivers; receiver++) {
      for (let point = 0; point < count; point++) {
        const spectrum = spectra.of(responseOf(set, receiver, point));
        const onset = spectra.onset(spectrum);
        const own = [...spectra.levels(spectrum), onset, set.delays?.[receiver * count + point] ?? 0];
        for (let i = 0; i < own.length; i++) reals[(receiver * own.length + i) * count + point] = own[i];
        spectra.delay(spectrum, -onset);
        for (let i = 0; i < 2 * bins; i++)
          values[2 * ((receiver * bins + (i >> 1)) * count + point) + (i & 1)] = spectrum[i];
        report((0.1 * (receiver * count + point)) / (receivers * count));
      }
    }
    const learn = (data: Float64Array, real: boolean, signals: number, start: number): Estimate =>
      estimate(points, data, {
        bandLimit: BAND_LIMIT,
        real,
        signals,
        method: "dense",
        backend,
        onProgress: (done) => report(start + 0.45 * done),
      });
    this.#set = set;
    this.#spectra = spectra;
    this.#values = learn(values, false, receivers * bins, 0.1);
    this.#reals = learn(reals, true, receivers * (bins + 2), 0.55);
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
      for (let receiver = 0; receiver < receivers; receiver++) {
        for (let i = 0; i < size; i++) {
          const real = (signal: number): number => reals[(receiver * (bins + 2) + signal) * size + i];
          for (let bin = 0; bin < bins; bin++) {
            const at = 2 * ((receiver * bins + bin) * size + i);
            const magnitude = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2);
            const gain = Math.min(MAX_BOOST, Math.exp((real(bin) * Math.LN10) / 20) / magnitude);
            spectrum[2 * bin] = gain * values[at];
            spectrum[2 * bin + 1] = gain * values[at + 1];
          }
          const response = spectra.taps(spectra.delay(spectrum, Math.max(0, real(bins))));
          for (let tap = 0; tap < length; tap++) taps[(receiver * length + tap) * count + start + i] = response[tap];
          if (delays) delays[receiver * count + start + i] = Math.max(0, real(bins + 1));
        }
      }
    }
    return { points, sampleRate, receivers, length, values: taps, ...(delays && { delays }) };
  }
}
