import { checkOptions, checkWhole, type Reporter, uniformSource, withProgress } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { AlignedModel } from "./aligned-model.js";
import {
  ACOUSTICS_OPTIONS,
  type AcousticsOptions,
  checkPoints,
  checkResponses,
  checkSize,
  type ImpulseResponses,
  responseOf,
  selectResponses,
} from "./responses.js";
import { Spectra } from "./spectra.js";

/** How far the estimates were from measurements that they were not given. */
export interface UpsamplingError {
  /** The RMS error of the level from 0.2 to 16 kHz in dB, averaged over the directions and receivers. */
  readonly level: number;
  /** The mean error in seconds of the delay between the ears, or of each onset unless there are two receivers. */
  readonly delay: number;
  /** How many directions were left out, a tenth of the set at a time. */
  readonly directions: number;
}

/** Responses at new directions, with their error. */
export interface Upsampled extends ImpulseResponses {
  /** It speaks for directions among the measured ones, and not for a gap. */
  readonly error: UpsamplingError;
}

const MIN_DIRECTIONS = 8;
const MAX_DIRECTIONS = 3000;
/** Tenths are left out until this many directions were tried, or half of them. */
const TRIALS = 60;

/**
 * Impulse responses at new directions. Each response's onset is taken out, the onsets and each frequency are estimated
 * on the sphere with their own smoothness and noise, and the onsets are put back.
 */
export function upsampleResponses(set: ImpulseResponses, at: Points, options: AcousticsOptions = {}): Upsampled {
  checkOptions("upsampleResponses", options, ACOUSTICS_OPTIONS);
  checkResponses(set);
  checkWhole("The number of measured directions", set.points.theta.length, MIN_DIRECTIONS, MAX_DIRECTIONS);
  checkPoints(at);
  checkSize(set, at.theta.length);
  return withProgress(options, (report) => {
    const third =
      (part: number): Reporter =>
      (done) =>
        report((part + done) / 3);
    const error = leftOutError(set, options, third(0));
    return { ...new AlignedModel(set, options.backend, third(1)).at(at, third(2)), error };
  });
}

function leftOutError(set: ImpulseResponses, { backend }: AcousticsOptions, report: Reporter): UpsamplingError {
  // At random, as every tenth direction could follow the rig's rings.
  const random = uniformSource(1);
  const keys = set.points.theta.map(() => random());
  const shuffled = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const tenth = Math.round(shuffled.length / 10);
  const rounds = Math.min(5, Math.ceil(TRIALS / tenth));
  let [level, delay] = [0, 0];
  for (let round = 0; round < rounds; round++) {
    const kept = [...shuffled];
    const leftOut = selectResponses(set, kept.splice(round * tenth, tenth));
    const model = new AlignedModel(selectResponses(set, kept), backend, (done) => report((round + done) / rounds));
    const error = compare(
      model.at(leftOut.points, () => report(0)),
      leftOut,
    );
    level += error.level / rounds;
    delay += error.delay / rounds;
  }
  return { level, delay, directions: rounds * tenth };
}

function compare(estimated: ImpulseResponses, measured: ImpulseResponses): UpsamplingError {
  const { receivers, sampleRate } = measured;
  const directions = measured.points.theta.length;
  const spectra = new Spectra(measured.length);
  let [level, delay] = [0, 0];
  for (let point = 0; point < directions; point++) {
    const lateness = Array.from({ length: receivers }, (_, receiver) => {
      const [own, theirs] = [estimated, measured].map((set) => {
        const spectrum = spectra.of(responseOf(set, receiver, point));
        return { spectrum, start: spectra.onset(spectrum) + (set.delays?.[receiver * directions + point] ?? 0) };
      });
      level += spectra.levelError(own.spectrum, theirs.spectrum, sampleRate) / receivers;
      return own.start - theirs.start;
    });
    delay +=
      receivers === 2
        ? Math.abs(lateness[0] - lateness[1])
        : lateness.reduce((sum, late) => sum + Math.abs(late), 0) / receivers;
  }
  return { level: level / directions, delay: delay / directions / sampleRate, directions };
}
