import { nameToCell } from "../csv/cells.js";
import { excerpt, FormatError } from "../format-error.js";
import { encodeLines } from "../text/lines.js";
import { formatNumber, ONE_WORD } from "../text/words.js";

/** Spectra of one length, each indexed by degree, and the name of their normalisation. */
export interface SpectraTable {
  readonly normalization: string;
  readonly spectra: readonly { readonly name: string; readonly values: Float64Array }[];
  /** The unit of the numbers, such as `uK^2`. */
  readonly units?: string;
}

/**
 * Writes spectra as CSV: a `#` line with the normalisation, then a row for each degree. Names stay text in a spreadsheet.
 *
 * @example
 * const chunks = writeSpectra({ normalization: "cl", spectra: [{ name: "TT", values: powerSpectrum(t) }] });
 */
export function writeSpectra(table: SpectraTable): Iterable<Uint8Array<ArrayBuffer>> {
  checkSpectra(table);
  return encodeLines(spectraLines(table));
}

/** Refuses a table that no file could hold. */
export function checkSpectra(table: SpectraTable): void {
  const lengths = new Set(table.spectra.map(({ values }) => values.length));
  if (lengths.size !== 1) {
    throw new FormatError(`Expected one or more spectra of one length, but got the lengths [${[...lengths]}].`);
  }
  if (!ONE_WORD.test(table.normalization)) {
    throw new FormatError(`The normalization must be one word such as cl, but is ${excerpt(table.normalization)}.`);
  }
}

function* spectraLines({ normalization, spectra, units }: SpectraTable): Generator<string> {
  yield `# normalization: ${normalization}`;
  if (units) yield `# units: ${units.replace(/[\p{C},;"]/gu, " ")}`;
  yield ["l", ...spectra.map(({ name }) => nameToCell(name))].join(",");
  for (let l = 0; l < spectra[0].values.length; l++) {
    yield [l, ...spectra.map(({ values }) => formatNumber(values[l]))].join(",");
  }
}
