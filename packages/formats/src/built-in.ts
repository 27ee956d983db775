import { csvFormat, tsvFormat } from "./csv/csv-format.js";
import type { Format } from "./format.js";
import { icgemFormat } from "./geodesy/icgem/icgem-format.js";
import { cofFormat } from "./geodesy/magnetic/cof-format.js";
import { igrfFormat } from "./geodesy/magnetic/igrf-format.js";
import { shcFormat } from "./geodesy/magnetic/shc-format.js";
import { grgsFormat } from "./geodesy/satellite/grgs-format.js";
import { shmFormat } from "./geodesy/satellite/shm-format.js";
import { shtoolsFormat } from "./geodesy/shtools/shtools-format.js";
import { jsonFormat } from "./json/json-format.js";
import { npyFormat } from "./npy/npy-format.js";

/**
 * The formats that need no optional package.
 *
 * @example
 * const extensions = builtInFormats.flatMap((format) => format.extensions);
 */
export const builtInFormats: readonly Format[] = [
  csvFormat,
  tsvFormat,
  jsonFormat,
  npyFormat,
  icgemFormat,
  shcFormat,
  igrfFormat,
  cofFormat,
  shmFormat,
  grgsFormat,
  shtoolsFormat,
];

/**
 * The first of `formats` that claims a file name's ending, in any letter case.
 *
 * @example
 * formatForName("grid.JSON", builtInFormats); // jsonFormat
 */
export function formatForName(fileName: string, formats: readonly Format[]): Format | undefined {
  const name = fileName.toLowerCase();
  return formats.find((format) => format.extensions.some((extension) => name.endsWith(extension)));
}
