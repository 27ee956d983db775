import type { Signals } from "@optisphere/formats";

/** Each signal of a document on its own, without a copy. */
export function splitSignals({ values, signals }: Signals): Float64Array[] {
  const length = values.length / signals;
  return Array.from({ length: signals }, (_, signal) => values.subarray(signal * length, (signal + 1) * length));
}

/** Signals back to back, each followed by zeros up to `length` numbers. */
export function joinSignals(parts: readonly Float64Array[], length: number = parts[0].length): Float64Array {
  if (parts.length === 1 && parts[0].length === length) return parts[0];
  const values = new Float64Array(parts.length * length);
  for (const [signal, part] of parts.entries()) values.set(part, signal * length);
  return values;
}

/** Signals of one length, each under its name. */
export function namedSignals(parts: Readonly<Record<string, Float64Array>>, complex: boolean): Signals {
  const names = Object.keys(parts);
  return { values: joinSignals(Object.values(parts)), complex, signals: names.length, names };
}
