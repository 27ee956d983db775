import {
  type BinauralDecoder,
  binauralDecoder,
  gapsTo,
  type ImpulseResponses,
  selectResponses,
  type UpsamplingError,
  upsampleResponses,
} from "@optisphere/acoustics";
import type { SamplesDocument } from "@optisphere/formats";
import { gaussGrid, gridPoints, type Points } from "@optisphere/sampling";
import { checkInput, type Input, type Result, requireColatitudes } from "../documents/input.js";
import { located, notice, WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions, watching } from "../options.js";
import { pointsOf } from "../synthesis/evaluate.js";

/** What {@link upsampleHrtf} gives. */
export interface UpsampleHrtfResult extends Result<SamplesDocument> {
  /** The error at measured directions that were left out. */
  readonly error: UpsamplingError;
  /** That error as a sentence. */
  readonly summary: string;
}

/** Options of {@link hrtfDecoder}. */
export interface HrtfDecoderOptions extends WorkflowOptions {
  /** The Ambisonic order, from 1 to 10. */
  readonly order: number;
}

/** What {@link hrtfDecoder} gives. */
export interface HrtfDecoderResult {
  /** Ready for `writeWav`. */
  readonly decoder: BinauralDecoder;
  /** The channels' order and the error, as sentences. */
  readonly summary: string;
}

const degrees = (angle: number): string => `${Math.round((angle * 180) / Math.PI)}°`;

/** Impulse responses at new directions, from a SOFA file that was read with `{ domain: "time", keepDelays: true }`. */
export async function upsampleHrtf(
  hrtf: Input<"samples">,
  at: Points | Input<"grid" | "points" | "samples">,
  options: WorkflowOptions = {},
): Promise<UpsampleHrtfResult> {
  checkCall("upsampleHrtf", options);
  const set = responsesOf(hrtf, options);
  const points = pointsOf(at);
  const settings = { backend: options.backend, ...watching(options, "upsampling") };
  const { values, delays, error } = await within(hrtf, options, () => upsampleResponses(set, points, settings));
  const { angles, reach } = gapsTo(set.points, points);
  const far = angles.filter((angle) => angle > reach);
  if (far.length > 0) {
    const finding =
      `The nearest measurement is over ${degrees(reach)} away for ${far.length} of the ${angles.length} new directions, ` +
      `and up to ${degrees(far.reduce((a, b) => Math.max(a, b)))}.`;
    options.onWarning?.(
      notice("gap", finding, "Their responses are guesses, which the reported error does not cover."),
    );
  }
  const summary =
    `At ${error.directions} measured directions that were left out, a tenth of the set at a time, the level was ` +
    `${error.level.toFixed(1)} dB off (RMS from 0.2 to 16 kHz) and ` +
    `${set.receivers === 2 ? "the delay between the ears" : "the onset"} ${(1e6 * error.delay).toFixed(0)} µs.`;
  const {
    signals,
    names,
    metadata: { details = {} },
  } = hrtf;
  const history = [details.history, `Upsampled from ${set.points.theta.length} directions`].filter(Boolean).join("; ");
  const metadata = { details: { ...details, history } };
  const document = { kind: "samples", points, values, complex: false, signals, names, metadata } as const;
  return { document: { ...document, ...(delays && { delays }) }, error, summary };
}

/** Binaural filters for AmbiX by magnitude least squares, from a SOFA file that was read as for {@link upsampleHrtf}. */
export async function hrtfDecoder(hrtf: Input<"samples">, options: HrtfDecoderOptions): Promise<HrtfDecoderResult> {
  checkCall("hrtfDecoder", options);
  const set = responsesOf(hrtf, options);
  if (set.receivers !== 2) {
    throw new WorkflowError(
      "signals",
      located(hrtf, `A binaural decoder needs two ears, but the number of receivers is ${set.receivers}.`),
    );
  }
  const settings = { order: options.order, backend: options.backend, ...watching(options, "decoder") };
  const decoder = await within(hrtf, options, () => binauralDecoder(set, settings));
  const { angles, reach } = gapsTo(set.points, gridPoints(gaussGrid(32)));
  const gap = Math.max(...angles);
  if (gap > reach) {
    const finding = `Some directions are about ${degrees(gap)} from the nearest measurement.`;
    options.onWarning?.(notice("gap", located(hrtf, finding), "What the decoder plays from there is a guess."));
  }
  const { channels, levelError } = decoder;
  const summary =
    `${channels.length / 2} filters of ${channels[0].length} taps for the left ear in ACN order, then as many for the ` +
    `right. At the measured directions the level is ${levelError.toFixed(1)} dB off (RMS from 0.2 to 16 kHz).`;
  return { decoder, summary };
}

/** A document's impulse responses, at the directions where all are whole. */
function responsesOf(hrtf: Input<"samples">, options: WorkflowOptions): ImpulseResponses {
  checkInput(hrtf, "samples");
  requireColatitudes(hrtf);
  const { points, values, signals, names = [] } = hrtf;
  const ears = names.filter((name) => name.endsWith("_t0")).map((name) => name.slice(0, -3));
  const length = signals / ears.length;
  const isTap = (name: string, i: number): boolean => name === `${ears[Math.floor(i / length)]}_t${i % length}`;
  const sampleRate = Number(hrtf.metadata.details?.sampleRate);
  if (hrtf.complex || !Number.isInteger(length) || !names.every(isTap) || Number.isNaN(sampleRate)) {
    throw new WorkflowError(
      "signals",
      located(hrtf, "Expected impulse responses: real signals from left_t0 on, in order, and the detail sampleRate."),
      `Read a SOFA file with ${wordsOf(options).option("domain", "time")}.`,
    );
  }
  const delays = hrtf.delays?.some((delay) => delay !== 0) ? hrtf.delays : undefined;
  return withoutFaults({ points, values, sampleRate, receivers: ears.length, length, delays }, hrtf, options);
}

function withoutFaults(
  set: ImpulseResponses,
  hrtf: Input<"samples">,
  { onWarning }: WorkflowOptions,
): ImpulseResponses {
  const count = set.points.theta.length;
  const sizes = new Float64Array(set.receivers * count);
  set.values.forEach((value, i) => {
    sizes[Math.floor(i / (set.length * count)) * count + (i % count)] += Math.abs(value);
  });
  const faulty = new Set([...sizes.keys()].filter((i) => !(sizes[i] > 0)).map((i) => i % count));
  if (faulty.size === 0) return set;
  const finding = located(
    hrtf,
    `A response is silent or has missing values at ${faulty.size} of the ${count} directions.`,
  );
  if (faulty.size === count) throw new WorkflowError("missing-values", finding);
  onWarning?.(notice("missing-values", finding, "Those directions are left out."));
  return selectResponses(
    set,
    [...set.points.theta.keys()].filter((point) => !faulty.has(point)),
  );
}
