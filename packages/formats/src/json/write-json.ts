import { checkDocument } from "../check-document.js";
import type { DataDocument, GridDocument, Signals } from "../document.js";
import { signalAt } from "../signals.js";
import { encodeLines } from "../text/lines.js";
import { formatNumber } from "../text/words.js";
import { FORMAT_VERSION } from "../version.js";
import { metadataIn } from "./json-metadata.js";

const NUMBERS_PER_LINE = 4;

export function writeJson(document: DataDocument): Iterable<Uint8Array<ArrayBuffer>> {
  checkDocument(document);
  return encodeLines(document.kind === "grid" ? gridLines(document) : tableLines(document));
}

function openingLines(fields: object): string[] {
  const entries = Object.entries({ formatVersion: FORMAT_VERSION, ...fields }).filter(
    ([, value]) => value !== undefined,
  );
  return ["{", ...entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},`)];
}

/** One ring a line, so that the file reads as a table. */
function gridLines({ grid: { rings, ...fields }, metadata }: GridDocument): string[] {
  const ringLines = rings.map((ring) => `    ${JSON.stringify(ring)}`).join(",\n");
  return [...openingLines({ ...fields, spin: metadata?.spin }), '  "rings": [', ringLines, "  ]", "}"];
}

function* tableLines(document: Exclude<DataDocument, GridDocument>): Generator<string> {
  yield* openingLines({ kind: document.kind, ...metadataIn(document.metadata) });
  if (document.kind !== "coefficients") {
    yield* listLines("  ", "theta", document.points.theta, ",");
    yield* listLines("  ", "phi", document.points.phi, document.kind === "points" ? "" : ",");
  }
  if (document.kind !== "points") yield* signalLines(document);
  yield "}";
}

function* signalLines({ values, complex, signals, names }: Signals): Generator<string> {
  const indent = "      ";
  yield '  "signals": [';
  for (let signal = 0; signal < signals; signal++) {
    const part = signalAt({ values, signals }, signal);
    yield "    {";
    if (names) yield `${indent}"name": ${JSON.stringify(names[signal])},`;
    if (complex) {
      yield* listLines(indent, "re", part, ",", 2);
      yield* listLines(indent, "im", part.subarray(1), "", 2);
    } else yield* listLines(indent, "values", part, "");
    yield signal < signals - 1 ? "    }," : "    }";
  }
  yield "  ]";
}

function* listLines(indent: string, key: string, values: Float64Array, ending: string, stride = 1): Generator<string> {
  yield `${indent}"${key}": [`;
  for (let i = 0; i < values.length; ) {
    const cells: string[] = [];
    for (; i < values.length && cells.length < NUMBERS_PER_LINE; i += stride) {
      cells.push(Number.isNaN(values[i]) ? "null" : formatNumber(values[i]));
    }
    yield `${indent}  ${cells.join(", ")}${i < values.length ? "," : ""}`;
  }
  yield `${indent}]${ending}`;
}
