import { createReadStream } from "node:fs";
import {
  type ByteChunks,
  csvFormat,
  type DataDocument,
  type DocumentKind,
  type Format,
  formatForName,
  type ReadOptions,
} from "@optisphere/formats";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { peek } from "./peek.js";

/** A document, and what to call the place it came from in a message. */
export type Input<Kind extends DocumentKind = DocumentKind> = Extract<DataDocument, { kind: Kind }> & {
  readonly source: string;
};

const KIND_NAMES: Record<DocumentKind, string> = {
  grid: "a grid",
  points: "points (theta,phi)",
  samples: "samples (theta,phi,value or theta,phi,re,im)",
  coefficients: "coefficients (l,m,re,im or l,m,value)",
};

/** Enough for any format's signature. */
const HEAD_LENGTH = 512;

/** Reads a file, or standard input for `-`, and refuses it unless it holds one of `kinds`. */
export async function readInput<Kind extends DocumentKind>(
  context: Context,
  path: string,
  kinds: readonly Kind[],
  options: ReadOptions = {},
): Promise<Input<Kind>> {
  const source = path === "-" ? "standard input" : path;
  try {
    const document = await readDocument(context, path, { ...readOptionsOf(context, source), ...options });
    if (!kinds.includes(document.kind as Kind)) {
      const expected = kinds.map((kind) => KIND_NAMES[kind]).join(" or ");
      throw new Error(`Expected ${expected}, but found ${KIND_NAMES[document.kind]}.`);
    }
    return { ...document, source } as Input<Kind>;
  } catch (error) {
    throw errorAt(source, error);
  }
}

/** What the flags say about reading `source`. */
export function readOptionsOf({ files, warn }: Context, source: string): ReadOptions {
  return { ...files, onWarning: (message: string): void => warn(`${source}: ${message}`) };
}

/** The format comes from the name, or else from the first bytes, or else is CSV. */
async function readDocument({ io, formats }: Context, path: string, options: ReadOptions): Promise<DataDocument> {
  const readers = formats.filter((format) => format.read !== undefined);
  const bytes: ByteChunks = path === "-" ? io.stdin : createReadStream(path);
  const { head, chunks } = await peek(bytes, HEAD_LENGTH);
  const format: Format | undefined = formatForName(path, readers) ?? readers.find((reader) => reader.detect?.(head));
  return format?.read?.(chunks, options) ?? csvFormat.read(chunks, options);
}

/** Names a row of an input for a message: by its line where the file has lines. */
export function nameOfRow({ lines }: { readonly lines?: Uint32Array }, row: number): string {
  return lines === undefined ? `index ${row}` : `line ${lines[row]}`;
}
