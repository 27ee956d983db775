import { warnOfUnknown } from "../define-format.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import type { GradientTableOptions } from "./b-value-scaling.js";
import { type GradientTable, gradientTable } from "./gradient-table.js";
import { readNumberRows, shapeInWords, transposed } from "./number-rows.js";

/**
 * The vectors of an FSL bvecs file, as written: three rows, or three columns. A 3 × 3 file is three rows.
 *
 * @example
 * const [x, y, z] = (await readBvecs(createReadStream("dwi.bvec")))[0];
 */
export async function readBvecs(source: ByteChunks): Promise<number[][]> {
  const rows = await readNumberRows(source);
  if (rows.length === 3) return transposed(rows);
  if (rows[0].length === 3) return rows;
  const hint = rows[0].length === 4 ? " Is this an MRtrix table?" : "";
  throw new FormatError(`Expected bvecs, three rows or three columns, but found ${shapeInWords(rows)}.${hint}`);
}

/**
 * The b-values of an FSL bvals file: one row, or one column.
 *
 * @example
 * const bValues = await readBvals(createReadStream("dwi.bval"));
 */
export async function readBvals(source: ByteChunks): Promise<number[]> {
  const rows = await readNumberRows(source);
  if (rows.length === 1 || rows[0].length === 1) return rows.flat();
  throw new FormatError(`Expected bvals, one row or one column, but found ${shapeInWords(rows)}.`);
}

/**
 * The gradient table that FSL's two files make. Vectors that are not of length 1 may scale their b-values.
 *
 * @example
 * const table = fslGradients(await readBvecs(bvecs), await readBvals(bvals));
 */
export function fslGradients(
  vectors: readonly (readonly number[])[],
  bValues: readonly number[],
  options: GradientTableOptions = {},
): GradientTable {
  warnOfUnknown("fslGradients", options, ["onWarning", "bValueScaling"]);
  if (vectors.length !== bValues.length) {
    throw new FormatError(`There are ${vectors.length} vectors but ${bValues.length} b-values. Are they of one scan?`);
  }
  return gradientTable({ vectors, bValues, frame: "bvecs" }, options);
}

/**
 * Reads an MRtrix gradient table: a row `x y z b` for each volume, in the scanner's frame.
 *
 * @example
 * const table = await readMrtrixGradients(createReadStream("dwi.b"));
 */
export async function readMrtrixGradients(
  source: ByteChunks,
  options: GradientTableOptions = {},
): Promise<GradientTable> {
  warnOfUnknown("readMrtrixGradients", options, ["onWarning", "bValueScaling"]);
  const rows = await readNumberRows(source);
  if (rows[0].length !== 4) {
    const hint = rows.length === 3 || rows[0].length === 3 ? " Are these FSL's bvecs?" : "";
    throw new FormatError(`Expected an MRtrix table, with rows x y z b, but found ${shapeInWords(rows)}.${hint}`);
  }
  const table = { vectors: rows.map((row) => row.slice(0, 3)), bValues: rows.map((row) => row[3]) };
  return gradientTable({ ...table, frame: "scanner" }, options);
}
