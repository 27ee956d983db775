import { checkFloat64Array, checkOptions, checkWhole, sumOfSquares, tagOf } from "@optisphere/legendre/shared";
import type { RingEngine } from "../engine/ring-engine.js";
import { type Operation, readsSamples } from "../engine/stages.js";

/** Options of one call to a transform. */
export interface CallOptions<Memory extends ArrayBufferLike = ArrayBufferLike> {
  /** Where to put the result, instead of a new array. It may be the input. */
  readonly out?: Float64Array<Memory>;
  /** How many signals the input holds, back to back. The default is 1. */
  readonly signals?: number;
}

/**
 * One direction of a transform. It returns `out`, or else a new array on an ArrayBuffer of its own. A number in place
 * of the options is ignored, so that `arrays.map(sht.forward)` works.
 */
export type TransformCall = <Memory extends ArrayBufferLike = ArrayBuffer>(
  input: Float64Array,
  options?: CallOptions<Memory> | number,
) => Float64Array<NoInfer<Memory>>;

/** In `arrays.map(sht.forward)`, an index comes in place of the options. */
export function withoutIndex<Options>(options: Options | number = 0): Partial<Options> {
  return typeof options === "number" ? {} : options;
}

/** `run` must return the `out` of its options, or else a new array. */
export function transformCall(run: (input: Float64Array, options: CallOptions) => Float64Array): TransformCall {
  return ((input, options) => run(input, withoutIndex<CallOptions>(options))) as TransformCall;
}

export const CALL_OPTIONS = { out: "any", signals: "number" } as const;

export type Shape = Pick<
  RingEngine,
  "grid" | "signal" | "backend" | "sampleLength" | "coefficientLength" | "prepare" | "areFinite"
>;

/** What the lengths of a call's arrays are checked against. */
export interface Lengths extends Pick<Shape, "signal" | "sampleLength" | "coefficientLength"> {
  readonly grid: { readonly bandLimit: number };
}

/** The checked arguments of one call to a transform. */
export interface Call {
  readonly signals: number;
  readonly input: Float64Array;
  readonly out: Float64Array;
  /** Doubles per signal. */
  readonly inputLength: number;
  readonly outputLength: number;
}

export function checkCall(shape: Lengths, operation: Operation, input: Float64Array, options: CallOptions): Call {
  checkOptions(operation, options, CALL_OPTIONS);
  const { out, signals = 1 } = options;
  checkWhole("signals", signals, 0);
  const fromSamples = readsSamples(operation);
  const name = fromSamples ? "samples" : "coefficients";
  const inputLength = checkArray(shape, name, input, fromSamples, signals);
  const outputLength = fromSamples ? shape.coefficientLength : shape.sampleLength;
  if (out !== undefined) checkArray(shape, "out", out, !fromSamples, signals);
  checkValues(name, input, operation === "forward");
  // Otherwise one signal's result could overwrite a later signal.
  const mustCopy = signals > 1 && out !== undefined && mayOverlap(out, input);
  return {
    signals,
    input: mustCopy ? input.slice() : input,
    out: out ?? new Float64Array(signals * outputLength),
    inputLength,
    outputLength,
  };
}

function checkValues(name: string, values: Float64Array, areMeasured: boolean): void {
  if (sumOfSquares(values) < ORDINARY_SIZE ** 2) return;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) < ORDINARY_SIZE) continue;
    if (areMeasured && isMissing(values[i])) {
      throw new RangeError(
        `${name}[${i}] is ${values[i]}, a missing value, but forward needs a finite value for every sample. ` +
          "To leave some out, use fit with skipMissing.",
      );
    }
    if (!Number.isFinite(values[i]))
      throw new RangeError(`${name}[${i}] is ${values[i]}, but every value must be finite.`);
  }
}

/** Returns the doubles per signal. */
function checkArray(shape: Lengths, name: string, array: Float64Array, holdsSamples: boolean, signals: number): number {
  checkFloat64Array(name, array);
  const length = holdsSamples ? shape.sampleLength : shape.coefficientLength;
  if (array.length === signals * length) return length;
  const { real, spin } = shape.signal;
  const content = `${real ? `${length} real` : `${length / 2} complex`} ${holdsSamples ? "samples" : "coefficients"}`;
  let hint = "";
  if (!real && spin === 0 && 2 * array.length === signals * length) hint = " For real data, set real: true.";
  else if (array.length > 0 && array.length % length === 0) hint = ` Is signals: ${array.length / length} meant?`;
  throw new RangeError(
    `${name} has length ${array.length}, expected ${signals * length}: ${signals === 1 ? "" : `${signals} signals of `}` +
      `${content}${real ? "" : " as re, im pairs"} at band limit ${shape.grid.bandLimit}.${hint}`,
  );
}

/** Two SharedArrayBuffer objects can stand for one memory, so they count as overlapping even if they differ. */
export function mayOverlap(a: Float64Array, b: Float64Array): boolean {
  return a.buffer === b.buffer || [a, b].every(({ buffer }) => tagOf(buffer) === "SharedArrayBuffer");
}

/** A computation that asks for transforms, so that one thread or many can serve it. Answers hold until the next ask. */
export type Asking<Result> = Generator<[operation: Operation, input: Float64Array], Result, Float64Array>;

/** HEALPix's marker for a pixel with no data. */
const MARKER = -1.6375e30;

/** Whether a number stands for "no data": NaN, or the marker −1.6375e30 to one part in 10⁵, as in healpy. */
export function isMissing(value: number): boolean {
  return Number.isNaN(value) || Math.abs(value - MARKER) <= -1e-5 * MARKER;
}

/** Values below this size are neither NaN, infinite nor the marker. Testing that first is quicker. */
export const ORDINARY_SIZE = 1e30;
