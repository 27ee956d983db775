import { csvFormat, detectSpectra, type Format, type ReadOptions, type WriteOptions } from "@optisphere/formats";
import { isFormatError, messageOf } from "../errors.js";
import type { Context } from "../plugin.js";
import { hasSignature } from "./source.js";

/** Endings that files of many formats have. */
const VAGUE_ENDING = /\.(?:txt|dat)$/i;

/** Of a text's bytes, at least this share is ASCII. Of an array of doubles, about half is. */
const PLAIN_SHARE = 0.75;

/** Files that people bring and that no format here reads: how each starts, and what to do. */
const FOREIGN: readonly (readonly [signature: string, advice: string])[] = [
  ["PK\x03\x04", "a zip archive, such as .xlsx or .npz. Save the table as CSV, or one array with numpy.save"],
  ["\xd0\xcf\x11\xe0", "an old Office document, such as .xls. Save the table as CSV"],
  ["MATLAB ", "a MATLAB file. Save the table as CSV"],
  ["BZh9", "compressed with bzip2. Unpack it first"],
  ["\xfd7zXZ", "compressed with xz. Unpack it first"],
  ["\x1f\x8b", "compressed twice. Unpack it first"],
  ["\x89PNG", "a PNG picture. Give the data that it shows"],
];

function claimants(name: string, readers: readonly Format[]): Format[] {
  return readers.filter(({ extensions }) => extensions.some((ending) => name.toLowerCase().endsWith(ending)));
}

/** The format comes from the name, or else from the first bytes, or else is CSV. */
export function chooseFormat(name: string, head: Uint8Array, readers: readonly Format[]): Format {
  const named = claimants(name, readers);
  const candidates = named.length === 0 || VAGUE_ENDING.test(name) ? [...named, ...readers] : named;
  return candidates.find((format) => format.detect?.(head)) ?? named[0] ?? csvFormat;
}

/** The file flags as a format's options: without those of other formats, or the conventions, which no format applies. */
export function formatOptionsOf(
  { files, givenFileFlags, plugins }: Context,
  format?: Format,
): ReadOptions & WriteOptions {
  const { from, fromCondonShortley, to, toCondonShortley, ...options } = files;
  // By name, as the default format comes from the library and without its flags.
  const listed = plugins.formats.find(({ name }) => name === format?.name);
  const isForeign = (name: string): boolean => {
    const flag = givenFileFlags.get(name);
    if (flag === undefined || (listed && (listed.flags?.includes(flag) ?? true))) return false;
    return plugins.formats.some(({ flags }) => flags?.includes(flag));
  };
  return Object.fromEntries(Object.entries(options).filter(([name]) => !isForeign(name)));
}

/** The error of a reader, or a better one if the file is not in the reader's format at all. */
export function explainFailure(error: unknown, format: Format, head: Uint8Array, readers: readonly Format[]): unknown {
  if (!isFormatError(error) || format.detect?.(head)) return error;
  const binary = isBinary(head);
  const actual = readers.find((reader) => reader.detect?.(head));
  if (actual !== undefined) {
    const ending = actual.extensions[0];
    const remedy = ending === undefined ? "Rename it with no ending." : `Rename it to end in ${ending}.`;
    const mismatch = `The name says ${format.name}, but the content looks like ${actual.name}. ${remedy}`;
    return new Error(binary ? mismatch : `${mismatch} Read as ${format.name}: ${messageOf(error)}`, { cause: error });
  }
  const foreign = FOREIGN.find(([signature]) => hasSignature(head, signature));
  if (foreign) return new Error(`The file is ${foreign[1]}.`, { cause: error });
  if (!binary && format.name === csvFormat.name && detectSpectra(head)) {
    const advice = '"simulate" draws a field from them, and "convert" and "plot" take them as they are.';
    return new Error(`The file holds spectra, with a row for each degree and no order. ${advice}`, { cause: error });
  }
  if (!binary || format.name !== csvFormat.name) return error;
  const names = readers.map(({ name }) => name).join(", ");
  return new Error(`The file is binary, in no known format. Expected one of ${names}, or a --plugin that reads it.`, {
    cause: error,
  });
}

/**
 * Text has no control codes below tab, apart from the zeros of UTF-16, which fall on every other byte, and stray ones
 * among plain letters, which the reader reports with their line.
 */
export function isBinary(head: Uint8Array): boolean {
  if (head[0] + head[1] === 0xff + 0xfe) return false;
  if (head.some((byte) => byte > 0 && byte < 9)) return true;
  const zerosAt = (parity: number): boolean => head.some((byte, i) => byte === 0 && i % 2 === parity);
  const plain = head.filter((byte) => byte >= 9 && byte < 0x7f).length;
  return zerosAt(0) && zerosAt(1) && plain < PLAIN_SHARE * head.length;
}
