import { checkOptions, checkWhole, type Reporter, withProgress } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { type BackendChoice, createFitter, evaluate, type Fitter, UnderdeterminedError } from "@optisphere/sht-core";
import { densityWeights } from "./directions.js";
import {
  ACOUSTICS_OPTIONS,
  type AcousticsOptions,
  checkResponses,
  type ImpulseResponses,
  MAX_TAPS,
  responseOf,
} from "./responses.js";
import { Spectra } from "./spectra.js";

/** Options of {@link binauralDecoder}. */
export interface BinauralDecoderOptions extends AcousticsOptions {
  /** The Ambisonic order N, from 1 to 10. */
  readonly order: number;
}

/** Filters for AmbiX (ACN, SN3D): convolve each channel with its filter for an ear, and add. */
export interface BinauralDecoder {
  /** In hertz. */
  readonly sampleRate: number;
  /** The (N + 1)² filters of the first receiver in ACN order, then those of the next. Their length is a power of two. */
  readonly channels: readonly Float64Array[];
  /** The RMS error of the level from 0.2 to 16 kHz in dB, averaged over the measured directions and the receivers. */
  readonly levelError: number;
}

const MAX_ORDER = 10;
const MAX_DIRECTIONS = 65_536;
/** Above this frequency, in hertz, hearing makes little use of the phase between the ears. */
const CROSSOVER = 2000;
/** Fitted magnitudes ring before the mean onset, and need this many seconds for it, or else wrap round. */
const LEAD = 0.00075;
/** A worse condition number means a gap, where a plain fit would be far too loud. */
const EVEN_CONDITION = 2;
/** λ is 1e-3 for 710 directions, and grows with their number as the misfit does. */
const PENALTY_PER_DIRECTION = 1e-3 / 710;

/**
 * A binaural decoder by magnitude least squares (Schörkhuber, Zaunschirm and Höldrich, 2018). Up to 2 kHz it fits the
 * responses. Above, it fits their magnitudes alone, each bin with the phase that the decoder has in the bin before.
 */
export function binauralDecoder(set: ImpulseResponses, options: BinauralDecoderOptions): BinauralDecoder {
  checkOptions("binauralDecoder", options, { order: "number", ...ACOUSTICS_OPTIONS });
  const { order, backend } = options;
  const count = set.points.theta.length;
  checkWhole("The order", order, 1, MAX_ORDER);
  checkResponses(set);
  checkWhole("The number of directions", count, 4, MAX_DIRECTIONS);
  if (count < (order + 1) ** 2) {
    throw new RangeError(
      `Order ${order} needs ${(order + 1) ** 2} directions, but there are ${count}. ` +
        `Choose order ${Math.floor(Math.sqrt(count)) - 1} or less, or upsample first.`,
    );
  }
  return withProgress(options, (report) => {
    const fitter = decoderFitter(set.points, order + 1, backend);
    const timing = timingOf(set, (done) => report(done / 2));
    const ears = Array.from({ length: set.receivers }, (_, receiver) =>
      decodeEar(set, receiver, timing, { fitter, backend }, (done) =>
        report((1 + (receiver + done) / set.receivers) / 2),
      ),
    );
    const levelError = ears.reduce((sum, ear) => sum + ear.levelError, 0) / ears.length;
    return { sampleRate: set.sampleRate, channels: ears.flatMap((ear) => ear.channels), levelError };
  });
}

function decoderFitter(points: Points, bandLimit: number, backend: BackendChoice | undefined): Fitter {
  const settings = { bandLimit, real: true, weights: densityWeights(points), method: "dense", backend } as const;
  try {
    const plain = createFitter(points, settings);
    if (plain.condition <= EVEN_CONDITION) return plain;
  } catch (error) {
    if (!(error instanceof UnderdeterminedError)) throw error;
  }
  return createFitter(points, { ...settings, regularization: PENALTY_PER_DIRECTION * points.theta.length });
}

/** All in samples: the delay that every response gets, and their mean onset with it. */
interface Timing {
  readonly spectra: Spectra;
  readonly lead: number;
  readonly onset: number;
}

function timingOf(set: ImpulseResponses, report: Reporter): Timing {
  const count = set.points.theta.length;
  const responses = set.receivers * count;
  const spectra = new Spectra(set.length);
  let [mean, longest] = [0, 0];
  for (let i = 0; i < responses; i++) {
    const delay = set.delays?.[i] ?? 0;
    mean += (spectra.onset(spectra.of(responseOf(set, Math.floor(i / count), i % count))) + delay) / responses;
    longest = Math.max(longest, delay);
    report(i / responses);
  }
  const lead = Math.max(0, Math.ceil(LEAD * set.sampleRate - mean));
  const length = set.length + Math.ceil(longest) + lead;
  checkWhole("The number of taps, with the delays,", length, 1, 2 * MAX_TAPS);
  return { spectra: new Spectra(length), lead, onset: mean + lead };
}

function decodeEar(
  set: ImpulseResponses,
  receiver: number,
  { spectra, lead, onset }: Timing,
  { fitter, backend }: { readonly fitter: Fitter; readonly backend: BackendChoice | undefined },
  report: Reporter,
): Omit<BinauralDecoder, "sampleRate"> {
  const { points, sampleRate } = set;
  const count = points.theta.length;
  const measured = Array.from(points.theta, (_, point) =>
    spectra.delay(spectra.of(responseOf(set, receiver, point)), lead + (set.delays?.[receiver * count + point] ?? 0)),
  );
  const decoded = measured.map(({ length }) => new Float64Array(length));
  const filters = Array.from({ length: fitter.unknowns }, () => new Float64Array(2 * spectra.bins));
  // The phase by which the mean onset turns from one bin to the next.
  const turn = (2 * Math.PI * onset) / spectra.size;
  const target = new Float64Array(2 * count);
  for (let bin = 0; bin < spectra.bins; bin++) {
    const [re, im] = [2 * bin, 2 * bin + 1];
    const keepsPhase = (bin * sampleRate) / spectra.size <= CROSSOVER;
    measured.forEach((spectrum, point) => {
      const before = decoded[point];
      const phase = keepsPhase
        ? Math.atan2(spectrum[im], spectrum[re])
        : Math.atan2(before[im - 2], before[re - 2]) - turn;
      const size = Math.hypot(spectrum[re], spectrum[im]);
      target[point] = size * Math.cos(phase);
      target[count + point] = size * Math.sin(phase);
    });
    const { coefficients } = fitter.fit(target, { signals: 2 });
    const values = evaluate(coefficients, points, { real: true, signals: 2, backend });
    for (let part = 0; part < 2; part++) {
      for (let point = 0; point < count; point++) decoded[point][re + part] = values[part * count + point];
      for (let n = 0; n < filters.length; n++) filters[n][re + part] = coefficients[part * filters.length + n];
    }
    report(bin / spectra.bins);
  }
  const channels = filters.map((filter, n) => {
    // SN3D encodes with the orthonormal harmonics times √(4π/(2l+1)).
    const scale = Math.sqrt((2 * Math.floor(Math.sqrt(n)) + 1) / (4 * Math.PI));
    return spectra.taps(filter).map((tap) => tap * scale);
  });
  const errors = decoded.reduce((sum, own, point) => sum + spectra.levelError(own, measured[point], sampleRate), 0);
  return { channels, levelError: errors / count };
}
