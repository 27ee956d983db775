import type { DataDocument, DocumentKind } from "./document.js";
import type { FitsReadOptions } from "./fits/options.js";
import type { ModelReadOptions, ModelWriteOptions } from "./geodesy/options.js";
import type { GradientWriteOptions } from "./gradients/options.js";
import type { NetcdfReadOptions, NetcdfWriteOptions } from "./netcdf/options.js";
import type { VoxelReadOptions } from "./nifti/options.js";
import type { ArrayGridOptions, NpyReadOptions } from "./npy/options.js";
import type { CommonReadOptions, CommonWriteOptions, OptionType } from "./options.js";
import type { SofaReadOptions } from "./sofa/options.js";
import type { TableReadOptions, TableWriteOptions } from "./table/options.js";

/** A file's bytes in pieces of any size: a Node stream, an async generator, or just `[bytes]`. */
export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The read options of all built-in formats, so that one object can go to any. Each ignores those of the others. */
export interface ReadOptions
  extends TableReadOptions,
    ModelReadOptions,
    NpyReadOptions,
    NetcdfReadOptions,
    SofaReadOptions,
    FitsReadOptions,
    VoxelReadOptions {}

/** The write options of all built-in formats, so that one object can go to any. Each ignores those of the others. */
export interface WriteOptions
  extends TableWriteOptions,
    ArrayGridOptions,
    NetcdfWriteOptions,
    ModelWriteOptions,
    GradientWriteOptions {}

/** What a file holds, as labelled lines for a person to read. */
export type Description = readonly (readonly [label: string, text: string])[];

/**
 * A file format, as a plain value. One that only reads has no `write`, and the reverse. `Read` and `Write` are the
 * types of its options.
 *
 * @example
 * const plainGrid: Format = {
 *   name: "plain-grid",
 *   extensions: [".rings"],
 *   writes: ["grid"],
 *   *write(document) {
 *     if (document.kind !== "grid") throw new FormatError("A .rings file holds only a grid.");
 *     for (const ring of document.grid.rings) yield new TextEncoder().encode(`${ring.theta} ${ring.count}\n`);
 *   },
 * };
 */
export interface Format<Read extends CommonReadOptions = ReadOptions, Write extends CommonWriteOptions = WriteOptions> {
  readonly name: string;
  /** File name endings in lower case, each with its dot. */
  readonly extensions: readonly string[];
  /** The kinds of document that `write` takes, so that a caller can check before a long computation. */
  readonly writes?: readonly DocumentKind[];
  /** The conventions that `write` takes coefficients in, the default first. Absent if it takes any. */
  readonly conventions?: readonly string[];
  /** The options of its own that `read` and `describe` heed, by name. {@link OptionTypes} ties them to `Read`. */
  readonly readOptions?: Readonly<Record<string, OptionType>>;
  /** The options of its own that `write` heeds, by name. */
  readonly writeOptions?: Readonly<Record<string, OptionType>>;
  /** Whether a file that starts with these bytes is in this format. It is asked when the name does not tell. */
  detect?(head: Uint8Array): boolean;
  /** Reads a whole document, or rejects with a {@link FormatError}. */
  read?(source: ByteChunks, options?: Read): Promise<DataDocument>;
  write?(document: DataDocument, options?: Write): ByteChunks;
  /** Says what a file holds, where that is more than its document shows or is no document at all. */
  describe?(source: ByteChunks, options?: Read): Promise<Description>;
}

/**
 * The `read` of a built-in format, whose values are never in shared memory.
 */
export type Reads<Document = DataDocument<ArrayBuffer>> = {
  /** Reads a whole document, or rejects with a {@link FormatError}. */
  read(source: ByteChunks, options?: ReadOptions): Promise<Document>;
};

/**
 * The `write` of a built-in format, whose chunks can go into a `Blob`.
 */
export type Writes<Chunks = Iterable<Uint8Array<ArrayBuffer>>> = {
  /** The bytes of a file that holds the document. */
  write(document: DataDocument, options?: WriteOptions): Chunks;
};
