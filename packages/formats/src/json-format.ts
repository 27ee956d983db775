import type { Grid } from "@optisphere/sampling";
import { checkDocument } from "./check-document.js";
import type { DataDocument, GridDocument } from "./document.js";
import type { ByteChunks, Format } from "./format.js";
import { FormatError } from "./format-error.js";
import { decodeText } from "./text/decode.js";
import { encodeLines } from "./text/encode.js";
import { checkFormatVersion, FORMAT_VERSION } from "./version.js";

/** The largest grids take about a megabyte. */
const MAX_LENGTH = 1 << 24;

/**
 * A grid as JSON: `{ formatVersion, bandLimit, rings }`, with `spin` if it was made for one. A grid
 * saved with `JSON.stringify` opens too.
 *
 * @example
 * await writeFile("grid.json", jsonFormat.write({ kind: "grid", grid: optimalGrid(16) }));
 */
export const jsonFormat: Format & Required<Pick<Format, "read" | "write" | "writes" | "detect">> = {
  name: "json",
  extensions: [".json"],
  writes: ["grid"],
  detect: (head: Uint8Array): boolean => new TextDecoder().decode(head).trimStart().startsWith("{"),
  read: readGrid,
  write: writeGrid,
};

async function readGrid(source: ByteChunks): Promise<GridDocument> {
  const content = await parseJson(source);
  const { formatVersion = 1, spin, ...fields } = (content ?? {}) as Record<string, unknown>;
  checkFormatVersion(formatVersion);
  if (!("bandLimit" in fields && "rings" in fields)) {
    throw new FormatError('The JSON is not a grid. Expected { "bandLimit", "rings": [{ "theta", "count", "phi0" }] }.');
  }
  const stated = spin === undefined ? {} : { metadata: { spin: spin as number } };
  const document: GridDocument = { kind: "grid", grid: fields as unknown as Grid, ...stated };
  checkDocument(document);
  return document;
}

async function parseJson(source: ByteChunks): Promise<unknown> {
  let text = "";
  for await (const piece of decodeText(source)) {
    text += piece;
    if (text.length > MAX_LENGTH)
      throw new FormatError(`The JSON is over ${MAX_LENGTH} characters: too long for a grid.`);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\p{C}/gu, " ");
    const position = /position (\d+)/.exec(reason)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new FormatError(`The file is not valid JSON: ${reason}.`, { cause, line });
  }
}

/** One ring a line, so that the file reads as a table. */
function writeGrid(document: DataDocument): Iterable<Uint8Array> {
  if (document.kind !== "grid") throw new FormatError(`JSON holds a grid, not ${document.kind}. Use CSV.`);
  checkDocument(document);
  const { rings, ...fields } = document.grid;
  const entries = Object.entries({ formatVersion: FORMAT_VERSION, ...fields, spin: document.metadata?.spin }).filter(
    ([, value]) => value !== undefined,
  );
  return encodeLines([
    "{",
    ...entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},`),
    '  "rings": [',
    rings.map((ring) => `    ${JSON.stringify(ring)}`).join(",\n"),
    "  ]",
    "}",
  ]);
}
