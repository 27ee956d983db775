import { checkBandLimit, type Grid } from "@optisphere/sampling";
import { checkDocument } from "../check-document.js";
import type { DataDocument, GridDocument, Signals } from "../document.js";
import type { ByteChunks } from "../format.js";
import { asFormatError, FormatError } from "../format-error.js";
import type { TextReadOptions } from "../options.js";
import { isMissing } from "../signals.js";
import { checkFormatVersion } from "../version.js";
import { isRecord, metadataIn } from "./json-metadata.js";
import { type ParsedJson, parseJson } from "./parse-json.js";

type Fields = Record<string, unknown>;
type Lists = ParsedJson["lists"];

export async function readJson(source: ByteChunks, options: TextReadOptions = {}): Promise<DataDocument<ArrayBuffer>> {
  const { content, lists } = await parseJson(source, options);
  const { formatVersion = 1, ...fields } = isRecord(content) ? content : {};
  checkFormatVersion(formatVersion);
  if ("bandLimit" in fields && "rings" in fields) return gridOf(fields);
  const { kind } = fields;
  if (kind !== "points" && kind !== "samples" && kind !== "coefficients") {
    throw new FormatError(
      'The JSON is not a grid or a table. Expected { "bandLimit", "rings": [{ "theta", "count", "phi0" }] }, ' +
        'or a "kind" of points, samples or coefficients.',
    );
  }
  const metadata = metadataIn(fields);
  const { bandLimit } = metadata;
  if (bandLimit !== undefined) asFormatError(() => checkBandLimit(bandLimit));
  if (kind === "coefficients") {
    if (bandLimit === undefined) throw new FormatError('Coefficients need a "bandLimit": the highest degree plus 1.');
    return { kind, ...signalsOf(fields, lists, bandLimit ** 2, false), metadata: { ...metadata, bandLimit } };
  }
  const theta = listOf(fields, "theta", lists);
  const points = { theta, phi: listOf(fields, "phi", lists, theta.length) };
  if (kind === "points") return { kind, points, metadata };
  return { kind, points, ...signalsOf(fields, lists, theta.length, true), metadata };
}

function gridOf({ spin, ...fields }: Fields): GridDocument {
  const stated = spin === undefined ? {} : { metadata: { spin: spin as number } };
  const document: GridDocument = { kind: "grid", grid: fields as unknown as Grid, ...stated };
  checkDocument(document);
  return document;
}

function listOf(fields: Fields, key: string, lists: Lists, length?: number, mayHaveGaps = false): Float64Array {
  const place = fields[key];
  const list = isRecord(place) && typeof place.list === "number" ? lists[place.list] : undefined;
  if (list === undefined) throw new FormatError(`Expected "${key}", a list of numbers.`);
  if (length !== undefined && list.length !== length) {
    throw new FormatError(
      `"${key}" has ${list.length} numbers, but needs ${length}: one for each point or coefficient.`,
    );
  }
  const gap = mayHaveGaps ? -1 : list.findIndex(isMissing);
  if (gap >= 0) throw new FormatError(`${key}[${gap}] needs a number, but is null or the marker -1.6375e30.`);
  return list;
}

function signalsOf({ signals }: Fields, lists: Lists, length: number, mayHaveGaps: boolean): Signals<ArrayBuffer> {
  if (!Array.isArray(signals) || signals.length === 0 || !signals.every(isRecord)) {
    throw new FormatError('Expected "signals": a list of { "values": […] }, or of { "re": […], "im": […] }.');
  }
  const complex = !("values" in signals[0]);
  const keys = complex ? ["re", "im"] : ["values"];
  const parts = signals.map((signal) => keys.map((key) => listOf(signal, key, lists, length, mayHaveGaps)));
  // Only a forged placeholder can name a list twice, which would multiply the memory.
  if (new Set(parts.flat()).size < parts.length * keys.length) throw new FormatError("Expected lists of numbers.");
  const values = new Float64Array(signals.length * length * keys.length);
  parts.forEach((signalParts, signal) => {
    signalParts.forEach((list, part) => {
      for (let i = 0; i < length; i++) {
        values[(signal * length + i) * keys.length + part] = isMissing(list[i]) ? Number.NaN : list[i];
      }
    });
  });
  const names = signals.map(({ name }) => name);
  if (names.every((name) => name === undefined)) return { values, complex, signals: signals.length };
  if (names.every((name) => typeof name === "string")) return { values, complex, signals: signals.length, names };
  throw new FormatError('Give every signal a "name" in quotes, or give none.');
}
