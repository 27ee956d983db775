// The layout is that of numpy.lib.format: a magic string, a version, a length and a Python dictionary.

import type { ByteReader } from "../bytes/byte-reader.js";
import { hasSignature } from "../bytes/bytes.js";
import { excerpt, FormatError } from "../format-error.js";
import { type NumberType, numberType } from "./number-type.js";

export interface NpyHeader {
  readonly type: NumberType;
  readonly shape: readonly number[];
  /** The first index varies fastest. */
  readonly fortranOrder: boolean;
}

const MAGIC = "\x93NUMPY";
/** NumPy's own limit. Only record arrays come near it. */
const MAX_HEADER_LENGTH = 10_000;
const ALIGNMENT = 64;

export function isNpy(head: Uint8Array): boolean {
  return hasSignature(head, MAGIC);
}

/** A shape as Python prints it. */
export function shapeText(shape: readonly number[]): string {
  return `(${shape.join(", ")}${shape.length === 1 ? "," : ""})`;
}

export async function readHeader(reader: ByteReader): Promise<NpyHeader> {
  if (!isNpy(await reader.peek(MAGIC.length))) {
    throw new FormatError("The file does not start as a NumPy array does. Write it with numpy.save.");
  }
  const [major, minor] = (await reader.read(MAGIC.length + 2, "the header")).subarray(MAGIC.length);
  if (major < 1 || major > 3 || minor !== 0) {
    throw new FormatError(`The .npy version is ${major}.${minor}. Expected 1.0, 2.0 or 3.0.`);
  }
  const lengthBytes = await reader.read(major === 1 ? 2 : 4, "the header");
  const length = lengthBytes.reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (length > MAX_HEADER_LENGTH) {
    throw new FormatError(`The header claims ${length} bytes, over the limit of ${MAX_HEADER_LENGTH}. Check the file.`);
  }
  return parseDictionary(new TextDecoder().decode(await reader.read(length, "the header")));
}

function parseDictionary(text: string): NpyHeader {
  const entry = (key: string, value: RegExp): string | undefined =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value.source}`).exec(text)?.[1];
  if (entry("descr", /(\[)/)) {
    throw new FormatError("The array has named fields. Save a plain one, with numpy.column_stack.");
  }
  const descr = entry("descr", /['"]([^'"]*)['"]/);
  const order = entry("fortran_order", /(True|False)/);
  const sizes = entry("shape", /\(([^)]*)\)/)?.split(",");
  if (sizes?.at(-1)?.trim() === "") sizes.pop();
  // Python 2 wrote an L after a long integer.
  if (descr === undefined || order === undefined || !sizes?.every((size) => /^\d+L?$/.test(size.trim()))) {
    throw new FormatError(
      `The header is damaged: expected descr, fortran_order and shape, but found ${excerpt(text)}.`,
    );
  }
  const shape = sizes.map((size) => Number.parseInt(size, 10));
  return { type: numberType(descr), shape, fortranOrder: order === "True" };
}

/** A version 1.0 header for little-endian doubles in C order. */
export function encodeHeader(shape: readonly number[], complex: boolean): Uint8Array<ArrayBuffer> {
  const dictionary = `{'descr': '${complex ? "<c16" : "<f8"}', 'fortran_order': False, 'shape': ${shapeText(shape)}, }`;
  const prefixLength = MAGIC.length + 4;
  const length = Math.ceil((prefixLength + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT - prefixLength;
  const text = `${MAGIC}${String.fromCharCode(1, 0, length % 256, length >> 8)}${dictionary.padEnd(length - 1)}\n`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
