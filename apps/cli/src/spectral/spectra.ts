import type { SpectraTable } from "@optisphere/formats";
import { crossSpectrum, isRealSignal, type SpectrumNormalization } from "@optisphere/spectral";
import type { Input } from "../io/input.js";
import { splitSignals } from "../steps/batches.js";
import { complexCoefficients } from "../steps/coefficients.js";
import { fieldOf } from "../steps/field.js";

/** One set of complex coefficients. */
interface Signal {
  readonly name: string;
  readonly values: Float64Array;
  readonly real: boolean;
}

/** A file's signals. Polarisation is in the order T, E, B. */
export interface SignalList {
  readonly source: string;
  readonly signals: readonly Signal[];
  readonly named: boolean;
  readonly polarized: boolean;
}

/** Two signals, and the name of their spectrum. */
type Pair = readonly [name: string, Signal, Signal];

/** The width of a spreadsheet, less the column of degrees. */
const MAX_PAIRS = 16383;

export function listSignals(input: Input<"coefficients">, bandLimit: number, spin?: number): SignalList {
  const { polarization } = fieldOf(input, spin);
  const signals = splitSignals(complexCoefficients(input, input.metadata.bandLimit)).map((part, index): Signal => {
    const values = part.subarray(0, 2 * bandLimit ** 2);
    return { name: input.names?.[index] || `signal${index + 1}`, values, real: isRealSignal(values) };
  });
  const list = { source: input.source, signals, named: input.names?.some(Boolean) ?? false, polarized: false };
  if (polarization === undefined) return list;
  const modes = [polarization.temperature, ...polarization.pair].flatMap((index, place) =>
    index === undefined ? [] : [{ ...signals[index], name: "TEB"[place], real: true }],
  );
  return { ...list, signals: modes, polarized: true };
}

function checkPairCount(count: number): void {
  if (count <= MAX_PAIRS) return;
  throw new Error(`--cross would give ${count} spectra, over the limit of ${MAX_PAIRS}. Use fewer signals.`);
}

function pairOf(a: Signal, b: Signal, polarized: boolean): Pair {
  return [polarized ? a.name + b.name : a === b ? a.name : `${a.name}*${b.name}`, a, b];
}

/** Each signal with itself, then if asked with the others, by diagonals as in healpy: TT, EE, BB, TE, EB, TB. */
export function pairsWithin({ signals, polarized }: SignalList, cross: boolean): Pair[] {
  const diagonals = cross || polarized ? signals.length : 1;
  if (diagonals > 1) checkPairCount((diagonals * (diagonals + 1)) / 2);
  return Array.from({ length: diagonals }, (_, offset) =>
    signals.slice(offset).map((b, index) => pairOf(signals[index], b, polarized)),
  ).flat();
}

/** Each signal with its partner in another file: the only signal, or that of the same name, or of the same place. */
export function pairsBetween(first: SignalList, second: SignalList, cross: boolean): Pair[] {
  const [ours, theirs] = [first.signals, second.signals];
  const polarized = first.polarized && second.polarized;
  if (cross) checkPairCount(ours.length * theirs.length);
  if (cross || polarized || ours.length === 1 || theirs.length === 1) {
    return ours.flatMap((a) => theirs.map((b) => pairOf(a, b, polarized)));
  }
  if (ours.length !== theirs.length) {
    throw new Error(
      `${first.source} has ${ours.length} signals and ${second.source} has ${theirs.length}, so they do not pair up. ` +
        "Pass --cross for every pair.",
    );
  }
  const byName = new Map(theirs.map((signal) => [signal.name, signal]));
  const namesMatch = new Set(ours.map(({ name }) => byName.get(name)).filter(Boolean)).size === ours.length;
  return ours.map((a, index) => pairOf(a, (namesMatch && byName.get(a.name)) || theirs[index], false));
}

/** The pairs' spectra. That of two different signals has an imaginary part, unless both are real. */
export function spectraOf(pairs: readonly Pair[], normalization: SpectrumNormalization): SpectraTable {
  const spectra = pairs.flatMap(([name, a, b]) => {
    const parts = a === b || (a.real && b.real) ? (["re"] as const) : (["re", "im"] as const);
    return parts.map((part) => ({
      name: parts.length === 1 ? name : `${name}_${part}`,
      values: crossSpectrum(a.values, b.values, { normalization, part }),
    }));
  });
  return { normalization, spectra };
}
