import type { SpectraTable } from "@optisphere/formats";
import { crossSpectrum, isRealSignal, type SpectrumNormalization } from "@optisphere/spectral";
import { forwardWithLayout } from "../analysis/forward.js";
import { splitSignals } from "../documents/batches.js";
import { complexCoefficients, standardCoefficients } from "../documents/coefficients.js";
import { fieldOf } from "../documents/field.js";
import { type Input, requireBandLimit } from "../documents/input.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, optionsFor } from "../options.js";
import type { SamplesOptions } from "./of-samples.js";

/** Options of {@link spectrum}. */
export interface SpectrumOptions extends SamplesOptions {
  /** The scaling of each degree's power. The default is `cl`. */
  readonly normalization?: SpectrumNormalization;
  /** Gives the cross spectrum of every pair of signals too. */
  readonly cross?: boolean;
  /** Gives the cross spectra with these signals instead. */
  readonly against?: Input<"coefficients" | "samples">;
  /** By default every degree that all the signals have. */
  readonly bandLimit?: number;
}

/** One set of complex coefficients. */
interface Signal {
  readonly name: string;
  readonly values: Float64Array;
  readonly real: boolean;
}

/** A file's signals. Polarisation is in the order T, E, B. */
interface SignalList {
  readonly source?: string;
  readonly signals: readonly Signal[];
  readonly named: boolean;
  readonly polarized: boolean;
}

/** Two signals, and the name of their spectrum. */
type Pair = readonly [name: string, Signal, Signal];

/** The width of a spreadsheet, less the column of degrees. */
const MAX_PAIRS = 16383;

/**
 * The power of coefficients by degree, with a spectrum for each signal. Signals named T, E and B give TT, EE, BB, TE,
 * EB and TB. `writeSpectra`, of the formats package, writes the table. Samples are transformed as by `forward`, but
 * the missing pixels of a HEALPix map count as 0, with a warning that states the sky fraction.
 */
export async function spectrum(
  input: Input<"coefficients" | "samples">,
  options: SpectrumOptions = {},
): Promise<{ readonly table: SpectraTable }> {
  checkCall("spectrum", options);
  const { against, normalization = "cl" } = options;
  const inputs: Input<"coefficients">[] = [];
  for (const given of against ? [input, against] : [input]) inputs.push(await coefficientsOf(given, options));
  const bandLimit = sharedBandLimit(inputs, options);
  const [first, second] = inputs.map((each) => listSignals(each, bandLimit, options));
  const pairs = second === undefined ? pairsWithin(first, options) : pairsBetween(first, second, options);
  // One spectrum of nameless signals goes by its normalisation.
  const nameless = pairs.length === 1 && !first.named && !second?.named;
  return { table: spectraOf(nameless ? [[normalization, pairs[0][1], pairs[0][2]]] : pairs, normalization) };
}

/** Coefficients in a standard convention, by a transform if the input is samples. */
export async function coefficientsOf(
  input: Input<"coefficients" | "samples">,
  options: SpectrumOptions,
): Promise<Input<"coefficients">> {
  if (input?.kind !== "samples") return standardCoefficients(input, options);
  const { document, unexplained, summary } = await forwardWithLayout(input, optionsFor("forward", options), "power");
  if (unexplained.length > 0) options.onNote?.(notice("grid", located(input, summary)));
  return { ...document, source: input.source };
}

function sharedBandLimit(inputs: Input<"coefficients">[], options: SpectrumOptions): number {
  const [shortest, longest = shortest] = [...inputs].sort((a, b) => a.metadata.bandLimit - b.metadata.bandLimit);
  const held = shortest.metadata.bandLimit;
  const ending = `${shortest.source ?? "A signal"} ends at degree ${held - 1}`;
  const { bandLimit = held } = options;
  requireBandLimit(bandLimit, options);
  if (bandLimit > held) {
    throw new WorkflowError("band-limit", `${ending}.`, `Use ${wordsOf(options).option("lmax", held - 1)} or less.`);
  }
  if (options.bandLimit === undefined && longest.metadata.bandLimit > held) {
    options.onNote?.(notice("band-limit", `${ending}, so the spectra do too.`));
  }
  return bandLimit;
}

function listSignals(input: Input<"coefficients">, bandLimit: number, options: FieldOptions): SignalList {
  const { polarization } = fieldOf(input, options);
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

function checkPairCount(count: number, voice: Voice): void {
  if (count <= MAX_PAIRS) return;
  const finding = `${wordsOf(voice).option("cross")} would give ${count} spectra, over the limit of ${MAX_PAIRS}.`;
  throw new WorkflowError("signals", finding, "Use fewer signals.");
}

function pairOf(a: Signal, b: Signal, polarized: boolean): Pair {
  return [polarized ? a.name + b.name : a === b ? a.name : `${a.name}*${b.name}`, a, b];
}

/** Each signal with itself, then if asked with the others, by diagonals as in healpy: TT, EE, BB, TE, EB, TB. */
function pairsWithin({ signals, polarized }: SignalList, options: SpectrumOptions): Pair[] {
  const { cross } = options;
  const diagonals = cross || polarized ? signals.length : 1;
  if (diagonals > 1) checkPairCount((diagonals * (diagonals + 1)) / 2, options);
  return Array.from({ length: diagonals }, (_, offset) =>
    signals.slice(offset).map((b, index) => pairOf(signals[index], b, polarized)),
  ).flat();
}

/** Each signal with its partner in another file: the only signal, or that of the same name, or of the same place. */
function pairsBetween(first: SignalList, second: SignalList, options: SpectrumOptions): Pair[] {
  const { cross } = options;
  const [ours, theirs] = [first.signals, second.signals];
  const polarized = first.polarized && second.polarized;
  if (cross) checkPairCount(ours.length * theirs.length, options);
  if (cross || polarized || ours.length === 1 || theirs.length === 1) {
    return ours.flatMap((a) => theirs.map((b) => pairOf(a, b, polarized)));
  }
  if (ours.length !== theirs.length) {
    throw new WorkflowError(
      "signals",
      `${first.source ?? "One document"} has ${ours.length} signals and ${second.source ?? "the other"} has ${theirs.length}, so they do not pair up.`,
      `Pass ${wordsOf(options).option("cross")} for every pair.`,
    );
  }
  const byName = new Map(theirs.map((signal) => [signal.name, signal]));
  const namesMatch = new Set(ours.map(({ name }) => byName.get(name)).filter(Boolean)).size === ours.length;
  return ours.map((a, index) => pairOf(a, (namesMatch && byName.get(a.name)) || theirs[index], false));
}

/** The pairs' spectra. That of two different signals has an imaginary part, unless both are real. */
function spectraOf(pairs: readonly Pair[], normalization: SpectrumNormalization): SpectraTable {
  const spectra = pairs.flatMap(([name, a, b]) => {
    const parts = a === b || (a.real && b.real) ? (["re"] as const) : (["re", "im"] as const);
    return parts.map((part) => ({
      name: parts.length === 1 ? name : `${name}_${part}`,
      values: crossSpectrum(a.values, b.values, { normalization, part }),
    }));
  });
  return { normalization, spectra };
}
