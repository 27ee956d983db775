// From a document to the calls that estimate its signals.
import type { SpectraTable } from "@optisphere/formats";
import type { Points } from "@optisphere/sampling";
import { SPECTRUM_NORMALIZATIONS, spectrumFactor } from "@optisphere/spectral";
import { joinSignals, splitSignals } from "../documents/batches.js";
import type { Input } from "../documents/input.js";
import { counted } from "../messages/figures.js";
import { located, type Sourced, WorkflowError } from "../messages/notice.js";
import { labelOf } from "./measurements.js";

/** Signals that miss the same points and have the same stated spectrum, and so share one call. */
export interface Batch {
  /** Their places in the document. */
  readonly signals: readonly number[];
  readonly points: Points;
  readonly values: Float64Array;
  /** Zero where a value is missing. */
  readonly weights: Float64Array;
  readonly spectrum?: Float64Array;
}

type Spectra = SpectraTable & Sourced;

/** C_l for all signals, or for each: from the spectrum of the same name, or else of the same place. */
export function statedSpectra(samples: Input<"samples">, given?: ArrayLike<number> | Spectra): Float64Array[] {
  if (given === undefined) return [];
  const table: Spectra =
    "spectra" in given ? given : { normalization: "cl", spectra: [{ name: "", values: Float64Array.from(given) }] };
  const { spectra } = table;
  const named = samples.names?.map((wanted) => spectra.find(({ name }) => name === wanted));
  const chosen = named?.every((spectrum) => spectrum !== undefined) ? named : spectra;
  if (chosen.length !== 1 && chosen.length !== samples.signals) {
    const finding = `There are ${spectra.length} spectra for ${counted(samples.signals, "signal")}.`;
    throw new WorkflowError("spectrum", located(table, finding), "Give one for all, or one for each.");
  }
  return chosen.map(({ values }) => asCl(values, table));
}

function asCl(powers: Float64Array, table: Spectra): Float64Array {
  const normalization = SPECTRUM_NORMALIZATIONS.find((name) => name === table.normalization);
  if (normalization === undefined) {
    const finding = located(table, `The spectrum's normalization is "${table.normalization}".`);
    throw new WorkflowError("spectrum", finding, `Expected one of ${SPECTRUM_NORMALIZATIONS.join(", ")}.`);
  }
  const degree = powers.findIndex((power) => !(power >= 0 && Number.isFinite(power)));
  if (degree >= 0) {
    const finding = located(table, `The spectrum is ${powers[degree]} at degree ${degree}.`);
    throw new WorkflowError("spectrum", finding, "A power is finite, and 0 or more.");
  }
  const factor = spectrumFactor(normalization);
  // D_l says nothing of degree 0.
  return powers.map((power, l) => (factor(l) === 0 ? 0 : power / (factor(l) * (2 * l + 1))));
}

/** The rows at which a signal has no value. */
export function missingRows(values: Float64Array, complex: boolean): number[] {
  const rows: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const row = complex ? i >> 1 : i;
    if (Number.isNaN(values[i]) && rows.at(-1) !== row) rows.push(row);
  }
  return rows;
}

/** Sorts the signals into batches. `spectra` has none, one for all signals, or one for each. */
export function batchesOf(samples: Input<"samples">, spectra: Float64Array[], even = false): Batch[] {
  const parts = splitSignals(samples);
  const groups = new Map<string, { missing: number[]; signals: number[]; spectrum?: Float64Array }>();
  for (const [signal, part] of parts.entries()) {
    const missing = missingRows(part, samples.complex);
    const place = spectra.length > 1 ? signal : 0;
    const key = `${place}:${missing}`;
    const group = groups.get(key) ?? { missing, signals: [], spectrum: spectra[place] };
    groups.set(key, group);
    group.signals.push(signal);
  }
  return [...groups.values()].map(({ missing, signals, spectrum }): Batch => {
    const { points } = samples;
    const weights = samples.weights?.slice() ?? new Float64Array(points.theta.length).fill(1);
    for (const row of missing) weights[row] = 0;
    if (weights.every((weight) => weight === 0)) {
      const finding = `${labelOfSignals(samples, signals)}Every value is missing or has weight 0.`;
      throw new WorkflowError("missing-values", located(samples, finding));
    }
    const batch = { signals, points, weights, spectrum, values: joinSignals(signals.map((signal) => parts[signal])) };
    return even ? withEvenDegrees(batch) : batch;
  });
}

/** A stated spectrum loses its odd degrees. One that is learned has them all, so each value also stands opposite. */
function withEvenDegrees(batch: Batch): Batch {
  const { points, values, weights, spectrum, signals } = batch;
  if (spectrum) return { ...batch, spectrum: spectrum.map((power, l) => (l % 2 === 0 ? power : 0)) };
  const parts = splitSignals({ values, signals: signals.length, complex: false });
  const theta = joinSignals([points.theta, points.theta.map((angle) => Math.PI - angle)]);
  const phi = joinSignals([points.phi, points.phi.map((angle) => (angle + Math.PI) % (2 * Math.PI))]);
  const twice = joinSignals(parts.flatMap((part) => [part, part]));
  return { signals, points: { theta, phi }, values: twice, weights: joinSignals([weights, weights]) };
}

/** What to put before a message about some of a document's signals. */
export function labelOfSignals(samples: Input<"samples">, signals: readonly number[]): string {
  if (samples.signals === 1 && !samples.names) return "";
  return labelOf({ ...samples, names: signals.map((signal) => samples.names?.[signal] || `signal ${signal + 1}`) });
}
