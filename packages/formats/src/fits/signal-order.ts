import type { CoefficientsDocument, SamplesDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { signalAt } from "../signals.js";

/** A signal to write. Polarisation has the name T, or one of its pair's. */
export interface NamedSignal {
  readonly name: string | undefined;
  readonly values: Float64Array;
}

/** Other tools know polarisation by its place, so it is put in the order T, then `pair`. Other signals are scalars. */
export function orderSignals(
  { values, signals, names, metadata: { spin } }: SamplesDocument | CoefficientsDocument,
  pair: readonly [string, string],
): { isPolarized: boolean; ordered: NamedSignal[] } {
  const given = Array.from({ length: signals }, (_, k) => ({
    name: names?.[k] || undefined,
    values: signalAt({ values, signals }, k),
  }));
  const ordered = ["T", ...pair].flatMap((name) => {
    const found = given.find((signal) => signal.name?.toUpperCase().replace(/^I$/, "T") === name);
    return found ? [{ ...found, name }] : [];
  });
  const hasPair = ordered.at(-2)?.name === pair[0];
  if (hasPair && ordered.length === signals && (spin ?? 2) === 2) return { isPolarized: true, ordered };
  if (!spin) return { isPolarized: false, ordered: given };
  throw new FormatError(`FITS holds scalars, or ${pair.join(" and ")}, but this is a field of spin ${spin}. Use CSV.`);
}
