import { nameToCell } from "../csv/cells.js";
import { excerpt, FormatError } from "../format-error.js";
import { encodeLines } from "../text/lines.js";
import { formatNumber, ONE_WORD } from "../text/words.js";

/** Spectra of one length, each indexed by degree, and the name of their normalisation. */
export interface SpectraTable {
  readonly normalization: string;
  readonly spectra: readonly { readonly name: string; readonly values: Float64Array }[];
}

/**
 * Writes spectra as CSV: a `#` line with the normalisation, then a row for each degree. Names stay text in a spreadsheet.
 *
 * @example
 * const chunks = writeSpectra({ normalization: "cl", spectra: [{ name: "TT", values: powerSpectrum(t) }] });
 */
export function writeSpectra(table: SpectraTable): Iterable<Uint8Array<ArrayBuffer>> {
  const lengths = new Set(table.spectra.map(({ values }) => values.length));
  if (lengths.size !== 1) {
    throw new FormatError(`Expected one or more spectra of one length, but got the lengths [${[...lengths]}].`);
  }
  if (!ONE_WORD.test(table.normalization)) {
    throw new FormatError(`The normalization must be one word such as cl, but is ${excerpt(table.normalization)}.`);
  }
  return encodeLines(spectraLines(table));
}

function* spectraLines({ normalization, spectra }: SpectraTable): Generator<string> {
  yield `# normalization: ${normalization}`;
  yield ["l", ...spectra.map(({ name }) => nameToCell(name))].join(",");
  for (let l = 0; l < spectra[0].values.length; l++) {
    yield [l, ...spectra.map(({ values }) => formatNumber(values[l]))].join(",");
  }
}
