import type { Signals } from "./document.js";

/** One signal of a document, without a copy. */
export function signalAt({ values, signals }: Pick<Signals, "values" | "signals">, index: number): Float64Array {
  const length = values.length / signals;
  return values.subarray(index * length, (index + 1) * length);
}
