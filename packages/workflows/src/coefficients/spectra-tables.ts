import type { SpectraTable } from "@optisphere/formats";
import { convertSpectrum, SPECTRUM_NORMALIZATIONS, type SpectrumNormalization } from "@optisphere/spectral";
import { requireBandLimit } from "../documents/input.js";
import { located, type Sourced, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions } from "../options.js";

/** A table of spectra, which may name its source for messages. */
export interface SpectraInput extends SpectraTable, Sourced {}

/** Gives spectra another normalisation, or cuts them off at a band limit. */
export async function convertSpectra(
  input: SpectraInput,
  options: WorkflowOptions & { readonly normalization?: SpectrumNormalization; readonly bandLimit?: number } = {},
): Promise<{ readonly table: SpectraTable }> {
  checkCall("convertSpectra", options);
  return { table: inNormalization(cutOff(input, options.bandLimit, options), options.normalization) };
}

/** The table's normalisation, which must be a known one. */
export function normalizationOf(input: SpectraInput): SpectrumNormalization {
  const known = SPECTRUM_NORMALIZATIONS.find((name) => name === input.normalization);
  if (known) return known;
  const finding = located(input, `The normalisation ${JSON.stringify(input.normalization)} is not known.`);
  throw new WorkflowError("convention", finding, `Use one of ${SPECTRUM_NORMALIZATIONS.join(", ")}.`);
}

/** The table in another normalisation, if one is given. */
export function inNormalization(input: SpectraInput, normalization?: SpectrumNormalization): SpectraInput {
  if (normalization === undefined || normalization === input.normalization) return input;
  const from = normalizationOf(input);
  const spectra = input.spectra.map(({ name, values }) => ({
    name,
    values: convertSpectrum(values, from, normalization),
  }));
  return { ...input, normalization, spectra };
}

/** The degrees below a band limit, if one is given. The table must have them all. */
export function cutOff(input: SpectraInput, bandLimit: number | undefined, voice: Voice): SpectraInput {
  if (bandLimit === undefined) return input;
  requireBandLimit(bandLimit, voice);
  const lmax = input.spectra[0].values.length - 1;
  if (bandLimit > lmax + 1) {
    const advice = `Use ${wordsOf(voice).option("lmax", lmax)} or less.`;
    throw new WorkflowError("band-limit", located(input, `The spectra end at degree ${lmax}.`), advice);
  }
  return { ...input, spectra: input.spectra.map(({ name, values }) => ({ name, values: values.slice(0, bandLimit) })) };
}

/** Whether a name is that of the spectrum between two different signals. */
export const isCrossSpectrum = (name: string): boolean => /^([TEB])(?!\1)[TEB]$|\*/.test(name);

/** The one spectrum that `column` gives by name or by number from 1, or all of them without it. */
export function chosenSpectra(input: SpectraInput, column?: string | number): SpectraInput {
  if (column === undefined) return input;
  const { spectra } = input;
  const wanted = String(column).toLowerCase();
  const chosen = spectra.find(({ name }) => name.toLowerCase() === wanted) ?? spectra[Number(wanted) - 1];
  if (chosen) return { ...input, spectra: [chosen] };
  const names = spectra.flatMap(({ name }, k) => (name && k < 8 ? [JSON.stringify(name)] : []));
  const advice = `Give a number from 1 to ${spectra.length}${names.length > 0 ? `, or a name: ${names.join(", ")}` : ""}.`;
  throw new WorkflowError("signals", located(input, `There is no spectrum "${column}".`), advice);
}
