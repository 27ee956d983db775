import { checkFloat64Array, checkWhole } from "@optisphere/legendre/shared";

/** Several signals in one array, as the transforms give them. */
export interface SignalsOptions {
  /** How many signals the input holds, back to back. The result holds as many. The default is 1. */
  readonly signals?: number | undefined;
}

/** Whether the options ask for anything but one signal. */
export function hasSeveral({ signals = 1 }: SignalsOptions): boolean {
  return signals !== 1;
}

/** A view of each signal. */
export function splitSignals(name: string, values: Float64Array, { signals = 1 }: SignalsOptions): Float64Array[] {
  checkFloat64Array(name, values);
  checkWhole("signals", signals, 1);
  const length = values.length / signals;
  if (signals > 1 && !(Number.isInteger(length) && length > 0)) {
    throw new RangeError(`${name} has ${values.length} numbers, which do not make ${signals} signals of one length`);
  }
  return Array.from({ length: signals }, (_, index) => values.subarray(index * length, (index + 1) * length));
}

/** Applies `work` to each signal, with the options for one, and puts the results back to back. */
export function mapSignals<Options extends SignalsOptions>(
  coefficients: Float64Array,
  options: Options,
  work: (signal: Float64Array, options: Options, index: number) => Float64Array,
): Float64Array<ArrayBuffer> {
  const signals = splitSignals("coefficients", coefficients, options);
  const single = { ...options, signals: 1 };
  let results = new Float64Array(0);
  for (const [index, signal] of signals.entries()) {
    let result: Float64Array;
    try {
      result = work(signal, single, index);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new RangeError(`signal ${index + 1} of ${signals.length}: ${cause.message}`, { cause });
    }
    if (index === 0) results = new Float64Array(signals.length * result.length);
    results.set(result, index * result.length);
  }
  return results;
}
