import type { DataDocument, DocumentKind } from "./document.js";

/** A file's bytes in pieces of any size: a Node stream, an async generator, or just `[bytes]`. */
export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Settings for reading. A format ignores those that do not apply to it. */
export interface ReadOptions {
  /** Refuse a file that holds more numbers than this. The default, 2²⁸, is 2 GiB of doubles; for tables it is 7e7. */
  readonly maxNumbers?: number;
  /** Read a column named `weight`, beside a table's other values, as the samples' weights and not as a signal. */
  readonly weights?: boolean;
  /** The convention of coefficients in a file that does not state its own. */
  readonly convention?: string;
  /** The code page of a text file that has no byte-order mark and is not UTF-8, such as `windows-1251`. */
  readonly encoding?: string;
  /** The unit of a table's angles, where its header gives none. */
  readonly angles?: "degrees" | "radians";
  /** A table's decimal mark. The other one then groups thousands. By default the numbers themselves show it. */
  readonly decimal?: "point" | "comma";
  /** A table's column names, in place of an absent or unknown header. A column named `skip` is not read. */
  readonly columns?: readonly string[];
  /** The voxel of an image to read, counted from 0 along the file's three axes. */
  readonly voxel?: readonly number[];
  /** The kinds of document that the caller can use. A format whose files do not say what they hold reads them so. */
  readonly kinds?: readonly DocumentKind[];
  /** What a NumPy array holds, where its shape could be either. */
  readonly holds?: "samples" | "coefficients";
  /** A name for each signal of a NumPy array, which has none of its own. */
  readonly signalNames?: readonly string[];
  /** The sources to take from a SOFA file that has several distances, in metres. */
  readonly distance?: number;
  /** Read a SOFA file as a complex signal for each frequency, the default, or a real one for each tap. */
  readonly domain?: "frequency" | "time";
  /** When to take a model that changes with time: a decimal year, or a date in UTC such as `2014-10-01`. */
  readonly epoch?: number | string;
  /** The columns of a HEALPix map to read. `Q=NAME` renames one. The default is its Stokes parameters, or else all. */
  readonly fields?: readonly string[];
  /** The order of the pixels in a HEALPix map that does not state it. */
  readonly ordering?: "ring" | "nested";
  /** The one extension of a FITS file to read, counted from 1. */
  readonly hdu?: number;
  /** Told of anything that was assumed, skipped or repaired. */
  readonly onWarning?: (message: string) => void;
}

/** Settings for writing. A format ignores those that do not apply to it. */
export interface WriteOptions {
  /** GM in m³/s² for a model's header, in place of `metadata.details.gm`. The coefficients are not rescaled. */
  readonly gm?: number;
  /** The radius in metres, in place of `metadata.details.radius`. The coefficients are not rescaled. */
  readonly referenceRadius?: number;
  /** The model's name, in place of `metadata.details.modelname`. */
  readonly modelName?: string;
  /** The tide system, in place of `metadata.details.tideSystem`. The coefficients are not changed. */
  readonly tideSystem?: "tide_free" | "zero_tide" | "mean_tide" | "unknown";
  /** The b-value of a gradient table, in s/mm². The default is 1000. */
  readonly bValue?: number;
  /** How many b = 0 volumes a gradient table starts with. The default is 0. */
  readonly b0Volumes?: number;
  /** How a table gives positions. The default is `theta-phi`, in radians; the other angles are in degrees. */
  readonly coordinates?: "theta-phi" | "lat-lon" | "azimuth-elevation" | "xyz";
}

/** What a file holds, as labelled lines for a person to read. */
export type Description = readonly (readonly [label: string, text: string])[];

/**
 * A file format, as a plain value. One that only reads has no `write`, and the reverse.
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
export interface Format {
  readonly name: string;
  /** File name endings in lower case, each with its dot. */
  readonly extensions: readonly string[];
  /** The kinds of document that `write` takes, so that a caller can check before a long computation. */
  readonly writes?: readonly DocumentKind[];
  /** The conventions that `write` takes coefficients in, the default first. Absent if it takes any. */
  readonly conventions?: readonly string[];
  /** Whether a file that starts with these bytes is in this format. It is asked when the name does not tell. */
  detect?(head: Uint8Array): boolean;
  /** Reads a whole document, or rejects with a {@link FormatError}. */
  read?(source: ByteChunks, options?: ReadOptions): Promise<DataDocument>;
  write?(document: DataDocument, options?: WriteOptions): ByteChunks;
  /** Says what a file holds, where that is more than its document shows or is no document at all. */
  describe?(source: ByteChunks, options?: ReadOptions): Promise<Description>;
}
