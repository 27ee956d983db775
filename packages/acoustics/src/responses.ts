import { checkFinite, checkVector, checkWhole, PROGRESS_OPTIONS } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import type { BackendChoice } from "@optisphere/sht-core";

/** An impulse response for each receiver and direction. */
export interface ImpulseResponses {
  /** The directions of the source: x is ahead, y to the left and z up. */
  readonly points: Points;
  /** In hertz. */
  readonly sampleRate: number;
  /** 2 for a head, with the left ear first. */
  readonly receivers: number;
  /** The taps of one response. */
  readonly length: number;
  /** Of shape (receivers, length, points), as a SOFA file is read in the time domain. */
  readonly values: Float64Array;
  /** Delays in samples that the responses still lack, as SOFA's Data.Delay. Of shape (receivers, points). */
  readonly delays?: Float64Array | undefined;
}

/** The options of every long call. */
export interface AcousticsOptions {
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice | undefined;
  /** Told the fraction that is done. It never falls, and is 1 only at the end. Throw from it to stop the call. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
  /** Stops the call, by throwing the signal's reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal | undefined;
}

export const ACOUSTICS_OPTIONS = { backend: "any", ...PROGRESS_OPTIONS } as const;

export const MAX_TAPS = 16_384;
const MAX_NUMBERS = 2 ** 25;

/** Refuses a set of responses that would be too large. */
export function checkSize({ receivers, length }: ImpulseResponses, directions: number): void {
  const most = Math.floor(MAX_NUMBERS / (receivers * length));
  if (directions <= most) return;
  throw new RangeError(`With ${receivers} × ${length} taps each, there can be ${most} directions, not ${directions}.`);
}

export function checkPoints({ theta, phi }: Points): void {
  checkWhole("The number of directions", theta.length, 1);
  checkFinite("theta", theta);
  checkFinite("phi", checkVector("phi", phi, theta.length, "one for each theta"));
}

export function checkResponses(set: ImpulseResponses): void {
  const { points, sampleRate, receivers, length, values, delays } = set;
  const count = points.theta.length;
  checkPoints(points);
  checkWhole("receivers", receivers, 1);
  checkWhole("The number of taps", length, 1, MAX_TAPS);
  if (!(sampleRate > 0 && Number.isFinite(sampleRate))) {
    throw new RangeError(`sampleRate must be a number of hertz above 0, got ${sampleRate}.`);
  }
  checkSize(set, count);
  checkFinite("values", checkVector("values", values, receivers * length * count, "receivers × length × points"));
  if (delays) checkFinite("delays", checkVector("delays", delays, receivers * count, "receivers × points"));
}

/** The taps for one receiver and direction. */
export function responseOf(
  { points, length, values }: ImpulseResponses,
  receiver: number,
  point: number,
): Float64Array {
  const count = points.theta.length;
  const taps = new Float64Array(length);
  for (let tap = 0; tap < length; tap++) taps[tap] = values[(receiver * length + tap) * count + point];
  return taps;
}

/** The set at some of its directions. */
export function selectResponses(set: ImpulseResponses, rows: readonly number[]): ImpulseResponses {
  const count = set.points.theta.length;
  const select = (array: Float64Array): Float64Array =>
    new Float64Array((array.length / count) * rows.length).map(
      (_, i) => array[Math.floor(i / rows.length) * count + rows[i % rows.length]],
    );
  const points = { theta: select(set.points.theta), phi: select(set.points.phi) };
  return { ...set, points, values: select(set.values), delays: set.delays && select(set.delays) };
}
