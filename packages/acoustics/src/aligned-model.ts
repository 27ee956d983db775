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
  /**
   * One estimate serves all, as its cost lies mostly in the points. Its complex signals are the value of each receiver and
   * bin; their levels, two neighbours to a signal; and the onsets and the stated delays, each as from {@link splitTimes}.
   */
  readonly #fields: Estimate;

  constructor(set: ImpulseResponses, backend: BackendChoice | undefined, report: Reporter) {
    const { points, receivers } = set;
    const count = points.theta.length;
    const spectra = new Spectra(set.length);
    const { bins } = spectra;
    const { levelAt, timingAt, signals } = layoutOf(receivers, bins, count);
    const values = new Float64Array(2 * signals * count);
    const onsets = new Float64Array(receivers * count);
    for (let receiver = 0; receiver < receivers; receiver++) {
      for (let point = 0; point < count; point++) {
        const response = receiver * count + point;
        const spectrum = spectra.of(responseOf(set, receiver, point));
        onsets[response] = spectra.onset(spectrum);
        spectra.levels(spectra.delay(spectrum, -onsets[response])).forEach((level, bin) => {
          const at = (receiver * bins + bin) * count + point;
          values[levelAt(receiver * bins + bin, point)] = level;
          values[2 * at] = spectrum[2 * bin];
          values[2 * at + 1] = spectrum[2 * bin + 1];
        });
        report((0.1 * response) / onsets.length);
      }
    }
    [onsets, set.delays ?? new Float64Array(onsets.length)].forEach((times, kind) => {
      splitTimes(times, count).forEach((time, i) => {
        values[timingAt(kind, i)] = time;
      });
    });
    const onProgress = (done: number): void => report(0.1 + 0.9 * done);
    this.#set = set;
    this.#spectra = spectra;
    this.#fields = estimate(points, values, { bandLimit: BAND_LIMIT, signals, method: "dense", backend, onProgress });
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
      const onProgress = (done: number): void => report((start + size * done) / count);
      const { values } = this.#fields.at(batch, { errors: false, onProgress });
      const { levelAt, timingAt } = layoutOf(receivers, bins, size);
      const [onsets, stated] = [0, 1].map((kind) =>
        joinTimes(
          new Float64Array((receivers + 1) * size).map((_, i) => values[timingAt(kind, i)]),
          receivers,
          size,
        ),
      );
      for (let receiver = 0; receiver < receivers; receiver++) {
        for (let i = 0; i < size; i++) {
          for (let bin = 0; bin < bins; bin++) {
            const at = (receiver * bins + bin) * size + i;
            const magnitude = Math.sqrt(values[2 * at] ** 2 + values[2 * at + 1] ** 2);
            const gain = Math.min(
              MAX_BOOST,
              Math.sqrt(Math.exp((values[levelAt(receiver * bins + bin, i)] * Math.LN10) / 20) / magnitude),
            );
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

/** Where the levels and times lie among the numbers of the complex signals at `count` points. */
interface Layout {
  readonly signals: number;
  levelAt(level: number, point: number): number;
  /** Kind 0 is the onsets, and 1 the stated delays. */
  timingAt(kind: number, index: number): number;
}

function layoutOf(receivers: number, bins: number, count: number): Layout {
  const firstLevel = receivers * bins;
  const firstTime = firstLevel + Math.ceil(firstLevel / 2);
  return {
    signals: firstTime + 2 * (receivers + 1),
    levelAt: (level, point) => 2 * ((firstLevel + (level >> 1)) * count + point) + (level & 1),
    timingAt: (kind, index) => 2 * ((firstTime + kind * (receivers + 1)) * count + index),
  };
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
