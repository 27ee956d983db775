// Spectra and beams as healpy's write_cl and HEALPix's anafast store them: a table with a row for each degree from 0.
import { checkNumberCount } from "../bytes/limits.js";
import { warnOfUnknown } from "../define-format.js";
import {
  LAST_FIRST_DEGREE,
  MAX_NUMBERS,
  type SpectraReadOptions,
  settleNormalization,
} from "../degrees/read-spectra.js";
import { checkSpectra, type SpectraTable } from "../degrees/write-spectra.js";
import type { ByteChunks } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { parseDecimal } from "../text/words.js";
import type { Extension } from "./extensions.js";
import type { FitsReadOptions } from "./options.js";
import { readColumns } from "./read-columns.js";
import { contentOf, withExtensions } from "./read-fits.js";
import { isBinaryTable, isNumeric, tableLayout } from "./table-layout.js";
import { primaryHeader, writeTable } from "./write-table.js";

/** In healpy's order, each with HEALPix's name for its column. */
const COLUMNS = { TT: "TEMPERATURE", EE: "GRADIENT", BB: "CURL", TE: "G-T", EB: "C-G", TB: "C-T" };
const ORDER = Object.keys(COLUMNS);
const DEGREE_NAME = /^(?:l|ell|multipole|degree)$/i;
const DL_NAME = /^D_?(?:L|ELL)$/i;

interface NamedColumn {
  readonly name: string;
  readonly unit?: string;
  readonly values: Float64Array;
}

const isTextTable = ({ header }: Extension): boolean => header.word("XTENSION") === "TABLE";

/** A table with one number in each cell, which is no map and no coefficients. */
export function isSpectraTable(extension: Extension): boolean {
  if (!isBinaryTable(extension.header)) return isTextTable(extension);
  const { columns } = tableLayout(extension.header);
  return !contentOf(extension) && columns.length > 0 && columns.every((one) => isNumeric(one) && one.repeat === 1);
}

/**
 * Whether the first bytes of a FITS file show spectra or a beam, and not a map or coefficients.
 *
 * @example
 * if (await detectFitsSpectra(bytes.subarray(0, 16384))) table = await readFitsSpectra([bytes]);
 */
export function detectFitsSpectra(head: Uint8Array): Promise<boolean> {
  const isFirst = async (extensions: AsyncIterable<Extension>): Promise<boolean> => {
    for await (const extension of extensions) {
      const names = [1, 2].map((n) => extension.header.word(`TTYPE${n}`) ?? "");
      const isKnown = names.some((name) => DEGREE_NAME.test(name) || Object.values(COLUMNS).includes(name));
      return isSpectraTable(extension) && (isKnown || extension.header.text("MAX-LPOL") !== undefined);
    }
    return false;
  };
  return withExtensions([head], {}, isFirst).catch(() => false);
}

/**
 * Reads spectra or a beam from the first binary or ASCII table that could hold them. It reads gzip too. HEALPix's
 * columns are named TT, EE, BB, TE, EB and TB, and the normalisation is `cl` unless the file or the options state another.
 *
 * @example
 * const { spectra } = await readFitsSpectra(createReadStream("cl.fits"));
 */
export function readFitsSpectra(
  source: ByteChunks,
  options: Pick<SpectraReadOptions, "normalization" | "onWarning"> & Pick<FitsReadOptions, "hdu"> = {},
): Promise<SpectraTable> {
  warnOfUnknown("readFitsSpectra", options, ["normalization", "hdu", "onWarning"]);
  return withExtensions(source, options, async (extensions) => {
    let table: SpectraTable | undefined;
    for await (const extension of extensions) {
      if ((options.hdu ?? extension.number) !== extension.number || !isSpectraTable(extension)) continue;
      if (table)
        options.onWarning?.(`There is more in ${extension.header.name}. Give its number as the hdu to read it.`);
      else table = await readTable(extension, options.normalization);
    }
    if (table) return table;
    throw new FormatError(
      "Expected a table of spectra, with a row for each degree, but found none. A map or coefficients are not spectra, and images are not read.",
    );
  });
}

async function readTable(extension: Extension, given: string | undefined): Promise<SpectraTable> {
  const { header } = extension;
  const rows = header.count("NAXIS2");
  checkNumberCount(rows * header.count("TFIELDS"), { maxNumbers: MAX_NUMBERS });
  const cells = rows === 0 ? [] : await (isTextTable(extension) ? textColumns : binaryColumns)(extension, rows);
  const all = cells.map((values, k): NamedColumn => {
    const name = header.text(`TTYPE${k + 1}`) ?? "";
    const row = values.findIndex((value) => !Number.isFinite(value));
    if (row >= 0) throw new FormatError(`Row ${row + 1} of ${header.name}: ${excerpt(name)} is not a finite number.`);
    return { name, unit: header.text(`TUNIT${k + 1}`), values };
  });
  const degrees = all.find(({ name }) => DEGREE_NAME.test(name));
  // Planck's tables have errors beside their D_ELL.
  const scaled = all.filter(({ name }) => DL_NAME.test(name));
  const columns = scaled.length > 0 ? scaled : all.filter((column) => column !== degrees);
  if (columns.length === 0) throw new FormatError(`There are no spectra in ${header.name}: it needs rows and columns.`);
  const start = degrees ? firstDegree(degrees.values, header.name) : 0;
  if (header.count("MAX-LPOL", start + rows - 1) !== start + rows - 1) {
    throw header.fault("MAX-LPOL", `${start + rows - 1}, the degree of the last row`);
  }
  // healpy gives HEALPix's names to the columns in turn, though its own order has EB before TB.
  const isByPlace = header.word("CREATOR") === "HEALPY";
  const spectra = columns.map(({ name, values }, k) => {
    const known = Object.entries(COLUMNS).find(([, title]) => title === name.toUpperCase())?.[0];
    const padded = new Float64Array(start + rows);
    padded.set(values, start);
    return { name: (known && isByPlace ? ORDER[k] : known) ?? name, values: padded };
  });
  const stated = header.text("NORMALIZ") ?? (scaled.length > 0 ? "dl" : undefined);
  const { unit } = columns[0];
  const hasUnit = unit !== undefined && unit.toLowerCase() !== "unknown" && columns.every((one) => one.unit === unit);
  return { normalization: settleNormalization(stated, given) ?? "cl", spectra, ...(hasUnit && { units: unit }) };
}

function firstDegree(degrees: Float64Array, place: string): number {
  const start = degrees[0] === 1 || degrees[0] === LAST_FIRST_DEGREE ? degrees[0] : 0;
  const row = degrees.findIndex((degree, i) => degree !== start + i);
  if (row < 0) return start;
  throw new FormatError(
    `Row ${row + 1} of ${place}: Expected degree ${start + row}, but found ${degrees[row]}. List every degree once.`,
  );
}

async function binaryColumns(extension: Extension, rows: number): Promise<Float64Array[]> {
  const layout = tableLayout(extension.header);
  const cells = await readColumns(extension, layout, layout.columns);
  return layout.columns.map((_, k) => cells.subarray(k * rows, (k + 1) * rows));
}

/** FITS Standard 4.0, section 7.2. A blank field is 0, and a number with no point has one implied by its format. */
async function textColumns({ header, reader }: Extension, rows: number): Promise<Float64Array[]> {
  const rowLength = header.count("NAXIS1");
  const bytes = await reader.read(rows * rowLength, `the ${rows} rows of ${header.name}`);
  const decoder = new TextDecoder();
  return Array.from({ length: header.count("TFIELDS") }, (_, k) => {
    const n = k + 1;
    const form = /^[IFED](\d+)(?:\.(\d+))?$/.exec(header.word(`TFORM${n}`) ?? "");
    if (!form) throw header.fault(`TFORM${n}`, "that of a number, such as E15.7");
    const [start, width, decimals] = [header.count(`TBCOL${n}`) - 1, Number(form[1]), Number(form[2] ?? 0)];
    if (start < 0 || start + width > rowLength) throw header.fault(`TBCOL${n}`, "such that the field is within a row");
    const [scale, zero] = [header.number(`TSCAL${n}`) ?? 1, header.number(`TZERO${n}`) ?? 0];
    const blank = header.text(`TNULL${n}`);
    return new Float64Array(rows).map((_, row) => {
      const at = row * rowLength + start;
      const text = decoder.decode(bytes.subarray(at, at + width)).trim();
      // Fortran drops the letter from an exponent of three digits.
      const value = text === blank ? undefined : parseDecimal(text.replace(/(\d)([+-]\d+)$/, "$1E$2") || "0");
      return zero + (scale * (value ?? Number.NaN)) / (text.includes(".") ? 1 : 10 ** decimals);
    });
  });
}

/**
 * Writes spectra or a beam for healpy's `read_cl`. That goes by place, so spectra of T, E and B are put in its order,
 * TT, EE, BB, TE, EB, TB, with zeros for any that are skipped. The numbers are not scaled: healpy expects `cl`.
 *
 * @example
 * await writeFile("cl.fits", writeFitsSpectra({ normalization: "cl", spectra: [{ name: "TT", values }] }));
 */
export function writeFitsSpectra(table: SpectraTable): Iterable<Uint8Array<ArrayBuffer>> {
  checkSpectra(table);
  const { normalization, spectra, units } = table;
  if (spectra.length > 999)
    throw new FormatError(`FITS holds 999 spectra at most, but got ${spectra.length}. Use CSV.`);
  const { length } = spectra[0].values;
  const places = spectra.map(({ name }) => ORDER.indexOf(name || "TT"));
  const isPolarized = !places.includes(-1) && new Set(places).size === places.length;
  const last = Math.max(...places);
  const ordered = isPolarized
    ? Object.values(COLUMNS)
        .slice(0, last > ORDER.indexOf("TE") ? undefined : last + 1)
        .map((name, k) => ({ name, values: spectra[places.indexOf(k)]?.values ?? new Float64Array(length) }))
    : spectra;
  const columns = ordered.map(
    ({ name, values }, k) => ({ name: name || `COLUMN_${k + 1}`, type: "D", unit: units, cells: values }) as const,
  );
  const keywords = { EXTNAME: "POWER SPECTRUM", "MAX-LPOL": length - 1, NORMALIZ: normalization };
  return [primaryHeader(), ...writeTable(columns, keywords)];
}
