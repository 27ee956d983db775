import type { Format } from "../format.js";
import { readCsv } from "./read-csv.js";
import { writeCsv } from "./write-csv.js";

/**
 * Comma-separated tables: `#` lines with the metadata, one header row, and numbers that read back exactly.
 *
 * | Table | Header |
 * | --- | --- |
 * | Points | `theta,phi` |
 * | Samples | `theta,phi,value` or `theta,phi,re,im` |
 * | Coefficients, rows in any order | `l,m,re,im` or `l,m,value` |
 *
 * Several signals take a column each, or a pair named `NAME_re,NAME_im`.
 *
 * @example
 * const document = await csvFormat.read(createReadStream("samples.csv"));
 * if (document.kind === "samples") console.log(document.points.theta, document.values);
 */
export const csvFormat: Format & Required<Pick<Format, "read" | "write" | "writes">> = {
  name: "csv",
  extensions: [".csv"],
  writes: ["grid", "points", "samples", "coefficients"],
  read: readCsv,
  write: writeCsv,
};
