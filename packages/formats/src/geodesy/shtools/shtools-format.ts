import { ByteReader } from "../../bytes/byte-reader.js";
import { commentLines } from "../../csv/comments.js";
import { readCsv } from "../../csv/read-csv.js";
import { defineFormat } from "../../define-format.js";
import type { DataDocument } from "../../document.js";
import type { ByteChunks, Format, ReadOptions, Reads, WriteOptions, Writes } from "../../format.js";
import { isIndexed } from "../../table/layout.js";
import { TABLE_READ_OPTIONS } from "../../table/options.js";
import { encodeLines } from "../../text/lines.js";
import { checkModel, detailsToWrite, knownDetails, modelRows, SHTOOLS_CONVENTIONS } from "../model.js";
import { MODEL_READ_OPTIONS, MODEL_WRITE_OPTIONS } from "../options.js";
import { readShtools } from "./read-shtools.js";
import { isNamedTable, looksLikeShtools } from "./recognise.js";

const HEAD_LENGTH = 4096;

/** Spreadsheets also save as .tab, so a table with named columns goes to the table reader. */
async function read(source: ByteChunks, options?: ReadOptions): Promise<DataDocument<ArrayBuffer>> {
  const reader = new ByteReader(source);
  // Names of positions, given to a caller that wants coefficients, are for its other file.
  const { columns, kinds } = options ?? {};
  const needsCoefficients = kinds?.every((kind) => kind === "coefficients");
  const named =
    (columns !== undefined && (!needsCoefficients || isIndexed(columns))) ||
    isNamedTable(await reader.peek(HEAD_LENGTH));
  return named ? readCsv(reader.rest(), options) : readShtools(reader.rest(), options);
}

function* shtoolsLines(document: DataDocument, options: WriteOptions): Generator<string> {
  checkModel(document, "SHTOOLS text", SHTOOLS_CONVENTIONS);
  const { bandLimit, convention, condonShortley = false } = document.metadata;
  yield* commentLines({
    bandLimit,
    convention,
    condonShortley,
    details: knownDetails(detailsToWrite(document, options)),
  });
  yield* modelRows(document);
}

/**
 * SHTOOLS text and PDS SHADR tables: rows `l m C S`, split by spaces or commas. Most such files do not state their
 * normalisation, and need `convention`. Written files state it on `#` lines, which pyshtools skips.
 *
 * @example
 * const topography = await shtoolsFormat.read(createReadStream("srtmp300.msl"), { convention: "4pi" });
 */
export const shtoolsFormat: Reads & Writes & Format & Required<Pick<Format, "detect">> = /* @__PURE__ */ defineFormat({
  name: "shtools",
  // A .csv file is claimed only if `detect` agrees, since the table format comes first.
  extensions: [".sh", ".shtools", ".msl", ".shape", ".tab", ".sha", ".csv"],
  readOptions: { ...TABLE_READ_OPTIONS, ...MODEL_READ_OPTIONS },
  writeOptions: MODEL_WRITE_OPTIONS,
  writes: ["coefficients"],
  conventions: SHTOOLS_CONVENTIONS,
  detect: looksLikeShtools,
  read,
  write: (document: DataDocument, options: WriteOptions = {}): Iterable<Uint8Array<ArrayBuffer>> =>
    encodeLines(shtoolsLines(document, options)),
});
