import { csvFormat } from "./csv/csv-format.js";
import type { Format } from "./format.js";
import { jsonFormat } from "./json/json-format.js";
import { npyFormat } from "./npy/npy-format.js";

/** The formats that need no optional package. */
export const builtInFormats: readonly Format[] = [csvFormat, jsonFormat, npyFormat];
