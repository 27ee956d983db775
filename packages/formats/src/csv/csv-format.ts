import { defineFormat } from "../define-format.js";
import type { DataDocument } from "../document.js";
import type { Format, Reads, WriteOptions, Writes } from "../format.js";
import { TABLE_READ_OPTIONS, TABLE_WRITE_OPTIONS } from "../table/options.js";
import { readCsv } from "./read-csv.js";
import { writeTable } from "./write-csv.js";

/** @inline */
type TableFormat = Reads & Writes & Format & Required<Pick<Format, "writes">>;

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
export const csvFormat: TableFormat = /* @__PURE__ */ defineFormat({
  name: "csv",
  extensions: [".csv"],
  readOptions: TABLE_READ_OPTIONS,
  writeOptions: TABLE_WRITE_OPTIONS,
  writes: ["grid", "points", "samples", "coefficients"],
  read: readCsv,
  write: (document: DataDocument, options?: WriteOptions): Iterable<Uint8Array<ArrayBuffer>> =>
    writeTable(document, ",", options),
});

/**
 * As {@link csvFormat}, but it writes tabs between cells.
 *
 * @example
 * await writeFile("points.tsv", tsvFormat.write({ kind: "grid", grid }, { coordinates: "lat-lon" }));
 */
export const tsvFormat: TableFormat = /* @__PURE__ */ defineFormat({
  name: "tsv",
  extensions: [".tsv"],
  readOptions: TABLE_READ_OPTIONS,
  writeOptions: TABLE_WRITE_OPTIONS,
  writes: ["grid", "points", "samples", "coefficients"],
  read: readCsv,
  write: (document: DataDocument, options?: WriteOptions): Iterable<Uint8Array<ArrayBuffer>> =>
    writeTable(document, "\t", options),
});
