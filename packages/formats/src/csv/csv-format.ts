import type { DataDocument } from "../document.js";
import type { ByteChunks, Format, WriteOptions } from "../format.js";
import { TABLE_READ_OPTIONS, TABLE_WRITE_OPTIONS } from "../table/options.js";
import { readCsv } from "./read-csv.js";
import { writeTable } from "./write-csv.js";

/** @inline */
type TableFormat = Format & Required<Pick<Format, "read" | "write" | "writes">>;

/**
 * Text tables. It writes `#` lines with the metadata, one header row, commas, and numbers that read back exactly.
 * It reads tables as spreadsheets and people save them: with any usual separator, decimal mark and encoding.
 *
 * | Table | Header |
 * | --- | --- |
 * | Points | `theta,phi`, `lat,lon`, `azimuth,elevation` or `x,y,z` |
 * | Samples | A position, then `value` or `re,im` |
 * | Coefficients, rows in any order | `l,m,re,im`, `l,m,value` or `l,m,C,S` |
 *
 * Several signals take a column each, or a pair named `NAME_re,NAME_im`.
 *
 * @example
 * const document = await csvFormat.read(createReadStream("samples.csv"));
 * if (document.kind === "samples") console.log(document.points.theta, document.values);
 */
export const csvFormat: TableFormat = {
  name: "csv",
  extensions: [".csv"],
  readOptions: TABLE_READ_OPTIONS,
  writeOptions: TABLE_WRITE_OPTIONS,
  writes: ["grid", "points", "samples", "coefficients"],
  read: readCsv,
  write: (document: DataDocument, options?: WriteOptions): ByteChunks => writeTable(document, ",", options),
};

/**
 * As {@link csvFormat}, but it writes tabs between cells.
 *
 * @example
 * await writeFile("points.tsv", tsvFormat.write({ kind: "grid", grid }, { coordinates: "lat-lon" }));
 */
export const tsvFormat: TableFormat = {
  name: "tsv",
  extensions: [".tsv"],
  readOptions: TABLE_READ_OPTIONS,
  writeOptions: TABLE_WRITE_OPTIONS,
  writes: ["grid", "points", "samples", "coefficients"],
  read: readCsv,
  write: (document: DataDocument, options?: WriteOptions): ByteChunks => writeTable(document, "\t", options),
};
