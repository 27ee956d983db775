import type { CoefficientsDocument, Signals } from "@optisphere/formats";
import { randomCoefficients, randomPolarization, realToComplex } from "@optisphere/spectral";
import {
  chosenSpectra,
  cutOff,
  isCrossSpectrum,
  normalizationOf,
  type SpectraInput,
} from "../coefficients/spectra-tables.js";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { spinToRecord } from "../documents/field.js";
import type { Result } from "../documents/input.js";
import { WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions } from "../options.js";

/** Options of {@link simulate}. */
export interface SimulateOptions extends WorkflowOptions {
  /** Any whole number. The same seed gives the same field, and a higher band limit only adds degrees to it. */
  readonly seed: number;
  /** By default every degree of the table. */
  readonly bandLimit?: number;
  /** The one spectrum to draw a scalar field from, by name or by number from 1. */
  readonly column?: string | number;
}

const SKY_SPECTRUM = /^(?:TT|EE|BB|TE|EB|TB)$/;

/**
 * Draws the coefficients of a real Gaussian random field with these expected spectra, in the convention `complex`.
 * Spectra named TT, EE, BB, TE, EB and TB give correlated T, E and B. Any others give an independent signal each.
 */
export async function simulate(input: SpectraInput, options: SimulateOptions): Promise<Result<CoefficientsDocument>> {
  checkCall("simulate", options);
  const table = cutOff(chosenSpectra(input, options.column), options.bandLimit, options);
  const isPolarized = table.spectra.length > 1 && table.spectra.some(({ name }) => SKY_SPECTRUM.test(name));
  const drawn = await within(input, options, () =>
    (isPolarized ? drawSky : drawScalars)({ ...table, source: undefined }, options),
  );
  const values = joinSignals(splitSignals(drawn).map((part) => realToComplex(part)));
  const units = /^\(?(.+?)\)?\s*(?:\^2|\*\*2|²)$/.exec(table.units ?? "")?.[1];
  const metadata = {
    bandLimit: table.spectra[0].values.length,
    convention: "complex",
    spin: spinToRecord({ spin: isPolarized ? 2 : 0 }, drawn),
    ...(units && { details: { units } }),
  };
  return { document: { ...drawn, kind: "coefficients", values, complex: true, metadata } };
}

function drawSky(table: SpectraInput, options: SimulateOptions): Signals {
  const names = table.spectra.map(({ name }) => name);
  const odd = names.find((name, k) => !SKY_SPECTRUM.test(name) || names.indexOf(name) < k);
  if (odd !== undefined) {
    const finding = `T, E and B take each of TT, EE, BB, TE, EB and TB once at most, but there is also ${JSON.stringify(odd)}.`;
    throw new WorkflowError(
      "signals",
      finding,
      `Remove it, or choose one spectrum with ${wordsOf(options).option("column")}.`,
    );
  }
  const spectra = Object.fromEntries(table.spectra.map(({ name, values }) => [name, values]));
  const modes = randomPolarization(spectra, { seed: options.seed, normalization: normalizationOf(table) });
  return names.includes("TT")
    ? { values: modes, complex: false, signals: 3, names: ["T", "E", "B"] }
    : { values: modes.subarray(modes.length / 3), complex: false, signals: 2, names: ["E", "B"] };
}

function drawScalars(table: SpectraInput, options: SimulateOptions): Signals {
  const { spectra } = table;
  const { option } = wordsOf(options);
  const cross = spectra.find(({ name }) => isCrossSpectrum(name));
  if (cross) {
    const finding = `${JSON.stringify(cross.name)} is a cross spectrum, which is drawn only among those of T, E and B.`;
    throw new WorkflowError("signals", finding, `Choose another with ${option("column")}.`);
  }
  if (spectra.length > 1 && spectra.some(({ name }) => name === "")) {
    const advice = `Name them, as with ${option("columns", "l,TT,EE,BB,TE")}, or choose one with ${option("column")}.`;
    throw new WorkflowError(
      "signals",
      `The ${spectra.length} spectra have no names, and may be of polarisation.`,
      advice,
    );
  }
  const normalization = normalizationOf(table);
  const signals = spectra.length;
  const powers = joinSignals(spectra.map(({ values }) => values));
  const values = randomCoefficients(powers, { seed: options.seed, real: true, signals, normalization });
  const names = spectra.map(({ name }) => (SKY_SPECTRUM.test(name) ? name[0] : name));
  // One spectrum of a nameless signal goes by its normalisation.
  const isNameless = signals === 1 && (names[0] === "" || names[0] === normalization);
  return { values, complex: false, signals, ...(!isNameless && { names }) };
}
