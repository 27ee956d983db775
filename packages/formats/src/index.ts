export { builtInFormats } from "./built-in.js";
export { gunzip } from "./bytes/gunzip.js";
export { csvFormat } from "./csv/csv-format.js";
export type {
  CoefficientsDocument,
  DataDocument,
  DocumentKind,
  GridDocument,
  Metadata,
  PointsDocument,
  SamplesDocument,
  Signals,
} from "./document.js";
export type { ByteChunks, Description, Format, ReadOptions, WriteOptions } from "./format.js";
export { FormatError } from "./format-error.js";
export { formatForName } from "./format-for-name.js";
export { jsonFormat } from "./json-format.js";
