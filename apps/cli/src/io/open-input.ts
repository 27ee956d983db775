import { type ByteChunks, csvFormat, type Format, formatForName, gunzip, type ReadOptions } from "@optisphere/formats";
import { errorAt } from "../errors.js";
import type { Context } from "../plugin.js";
import { chooseFormat, explainFailure, formatOptionsOf, isBinary } from "./choose-format.js";
import { withFlag } from "./messages.js";
import { hasSignature, peek, sourceBytes, sourceName } from "./source.js";

/** A file whose format is known, ready to be read once. */
export interface OpenInput {
  /** What to call it in a message. */
  readonly source: string;
  readonly format: Format;
  readonly compressed: boolean;
  /** Its bytes, inflated if need be. */
  readonly chunks: ByteChunks;
  readonly options: ReadOptions;
}

/** Enough for any format's signature. That of a .gfc file comes after free text, which can run to pages. */
const HEAD_LENGTH = 16384;

// A small compressed file must not fill the memory. Real tables and arrays shrink less than 100 times.
const MAX_COMPRESSED_NUMBERS = 2 ** 25;
const MAX_INFLATION = 100;

/** Opens a file, or standard input for `-`, and hands it to `use`. Any error names the file. */
export async function withInput<Result>(
  context: Context,
  path: string,
  use: (input: OpenInput) => Promise<Result>,
): Promise<Result> {
  const source = sourceName(path);
  const readers = context.plugins.formats.filter((format) => (format.read ?? format.describe) !== undefined);
  try {
    const raw = await peek(sourceBytes(context, path), HEAD_LENGTH);
    // A format that claims an ending such as .nii.gz inflates its own files.
    const inflatesItself = /\.gz$/i.test(path) && formatForName(path, readers) !== undefined;
    const compressed = hasSignature(raw.head, "\x1f\x8b") && !inflatesItself;
    const { head, chunks } = compressed
      ? await peek(gunzip(raw.chunks, { maxRatio: MAX_INFLATION }), HEAD_LENGTH)
      : raw;
    const format = chooseFormat(inflatesItself ? path : path.replace(/\.gz$/i, ""), head, readers);
    // What the table reader makes of binary bytes is of no interest if it goes on to fail.
    const held: string[] = [];
    const warn =
      format.name === csvFormat.name && isBinary(head)
        ? (message: string): void => void held.push(message)
        : context.warn;
    const options = {
      ...readOptionsOf({ ...context, warn }, source, format),
      ...(compressed && { maxNumbers: context.files.maxNumbers ?? MAX_COMPRESSED_NUMBERS }),
    };
    const result = await use({ source, format, compressed, chunks, options }).catch((error: unknown) => {
      throw inflatesItself ? error : explainFailure(error, format, head, readers);
    });
    for (const message of held) context.warn(message);
    return result;
  } catch (error) {
    throw errorAt(source, error);
  }
}

/** Hands a file's bytes, or standard input for `-`, to a reader. Errors and warnings name the file. */
export async function readWith<Result>(
  context: Context,
  path: string,
  read: (chunks: ByteChunks, options: ReadOptions) => Promise<Result>,
  source: string = sourceName(path),
): Promise<Result> {
  try {
    return await read(sourceBytes(context, path), readOptionsOf(context, source));
  } catch (error) {
    throw errorAt(source, error);
  }
}

/** What the flags say about reading `source`. */
function readOptionsOf(context: Context, source: string, format?: Format): ReadOptions {
  const { files, warn } = context;
  return {
    ...formatOptionsOf(context, format),
    convention: files.from,
    onWarning: (message: string): void => warn(`${source}: ${withFlag(message)}`),
  };
}
