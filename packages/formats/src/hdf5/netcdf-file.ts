import type { Dataset, File } from "h5wasm";
import { excerpt, FormatError } from "../format-error.js";
import { type Numbers, type NumberType, sizeOf } from "../netcdf/dataset.js";
import { checkInflatedSizes, recordingReads, type Span } from "./chunks.js";
import { confine, linkRefusal } from "./confine.js";
import type { Hdf5 } from "./library.js";

// HDF5's numbers for classes of type.
const INTEGER = 0;
const FLOAT = 1;
const STRING = 3;

/** Deflate, shuffle and the Fletcher checksum: the filters that need no plug-in. */
const FILTERS = [1, 2, 3];
const MAX_VARIABLES = 1000;
const MAX_TEXT_BYTES = 2 ** 20;
/** HDF5 takes time and memory for each chunk, even one that the file does not hold. */
const MAX_CHUNKS = 2 ** 16;
const MAX_CHUNKED_NUMBERS = 2 ** 27;
/** HDF5 holds a chunk compressed, inflated in a buffer that doubles, and unshuffled. */
const CHUNK_COPIES = 6;
const CHUNK_RECORD_BYTES = 2 ** 12;
/** What netCDF reads where nothing was written, in single and double precision. */
const FILL_VALUE = 15 * 2 ** 119;

const MAX_ATTRIBUTE_NUMBERS = 2 ** 10;

/** A part of a variable: where it starts along each dimension, and how far it goes. */
interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** The variables and attributes at the root of an open netCDF-4 file. */
export class NetcdfFile {
  readonly #hdf5: Hdf5;
  readonly #file: File;
  readonly #bytes: Uint8Array;
  readonly #variables = new Map<string, Dataset>();

  constructor(hdf5: Hdf5, file: File, bytes: Uint8Array) {
    this.#hdf5 = hdf5;
    this.#file = file;
    this.#bytes = bytes;
    const names = this.#call(() => file.keys());
    if (names.length > MAX_VARIABLES) {
      throw new FormatError(`The file has ${names.length} variables, over the limit of ${MAX_VARIABLES}.`);
    }
    for (const name of names) {
      const entry = this.#call(() => file.get(name));
      if (entry instanceof hdf5.ExternalLink || entry instanceof hdf5.BrokenSoftLink) throw linkRefusal();
      if (entry instanceof hdf5.Dataset) this.#variables.set(name, entry);
    }
  }

  has(variable: string): boolean {
    return this.#variables.has(variable);
  }

  names(): string[] {
    return [...this.#variables.keys()];
  }

  /** Undefined for text and other types. */
  numberType(variable: string): NumberType | undefined {
    return numberTypeOf(this.#call(() => this.#dataset(variable).metadata));
  }

  /** The name of each dimension. A coordinate is attached to none, as it is its own. */
  dimensions(variable: string): string[] {
    const dataset = this.#dataset(variable);
    return this.shape(variable).map((_, axis) => {
      const [scale] = this.#call(() => dataset.get_attached_scales(axis));
      return scale?.replace(/^\//, "") ?? (axis === 0 ? variable : `${variable}/${axis}`);
    });
  }

  shape(variable: string): readonly number[] {
    const dataset = this.#dataset(variable);
    const { shape, virtual_sources } = this.#call(() => dataset.metadata);
    if (virtual_sources !== undefined) throw linkRefusal();
    return shape ?? [0];
  }

  /** All of a variable or a box of it, with NaN where nothing was written. Check its shape first. */
  numbers(variable: string, box?: Box): Float64Array {
    const dataset = this.#dataset(variable);
    const room = this.#checkStorage(variable, box);
    const reads: Span[] = [];
    const ranges = box?.start.map((start, axis): [number, number] => [start, start + box.count[axis]]);
    const read = (): unknown =>
      recordingReads(this.#hdf5, reads, () => (ranges ? dataset.slice(ranges) : dataset.value));
    const stored = this.#call(read, room) as ArrayLike<number | bigint> | number | bigint;
    const { size, chunks } = dataset.metadata;
    const filters = this.#call(() => dataset.filters).map(({ id }) => id);
    if (chunks !== null) checkInflatedSizes(variable, this.#bytes, reads, { size, chunks, filters });
    const list = typeof stored === "object" ? stored : [stored];
    const values = list instanceof Float64Array ? list : new Float64Array(list.length);
    for (let i = 0; i < list.length; i++) values[i] = list[i] === FILL_VALUE ? Number.NaN : Number(list[i]);
    return values;
  }

  /** An attribute of a variable, or of the file. It is undefined if it is absent, empty or not text. */
  text(attribute: string, variable = ""): string | undefined {
    const { Module } = this.#hdf5;
    const { file_id } = this.#file;
    const path = `/${variable}`;
    if (!this.#call(() => Module.get_attribute_names(file_id, path)).includes(attribute)) return undefined;
    const { type, size, total_size, vlen } = this.#call(() => Module.get_attribute_metadata(file_id, path, attribute));
    if (type !== STRING || total_size !== 1 || size > MAX_TEXT_BYTES) return undefined;
    // h5wasm would decode as the type says, and netCDF labels UTF-8 as ASCII.
    const buffer = Module._malloc(size);
    if (buffer === 0) throw new FormatError("There is not enough memory to read the file.");
    let start = buffer;
    try {
      this.#call(() => Module.get_attribute_data(file_id, path, attribute, BigInt(buffer)));
      if (vlen) start = new DataView(Module.HEAPU8.buffer).getUint32(buffer, true);
      return start === 0 ? undefined : decode(Module.HEAPU8.subarray(start, start + (vlen ? MAX_TEXT_BYTES : size)));
    } finally {
      if (start !== buffer) Module._free(start);
      Module._free(buffer);
    }
  }

  /** An attribute of a variable, or of the file, if it holds a few numbers. */
  numericAttribute(attribute: string, variable = ""): Numbers | undefined {
    const { Module } = this.#hdf5;
    const { file_id } = this.#file;
    const path = `/${variable}`;
    if (!this.#call(() => Module.get_attribute_names(file_id, path)).includes(attribute)) return undefined;
    const metadata = this.#call(() => Module.get_attribute_metadata(file_id, path, attribute));
    const type = numberTypeOf(metadata);
    if (type === undefined || !metadata.shape || metadata.total_size > MAX_ATTRIBUTE_NUMBERS) return undefined;
    const owner = variable === "" ? this.#file : this.#dataset(variable);
    const stored = this.#call(() => owner.get_attribute(attribute, false)) as
      | ArrayLike<number | bigint>
      | number
      | bigint;
    return { type, values: Array.from(typeof stored === "object" ? stored : [stored], Number) };
  }

  /** Refuses what HDF5 cannot read cheaply, and returns the bytes that it needs for the rest. */
  #checkStorage(variable: string, box?: Box): number {
    const dataset = this.#dataset(variable);
    const shape = box?.count ?? this.shape(variable);
    const { size, chunks } = dataset.metadata;
    if (numberTypeOf(dataset.metadata) === undefined) {
      throw new FormatError(`${variable} does not hold numbers of a usual type. Save it as double.`);
    }
    const filter = this.#call(() => dataset.filters).find(({ id }) => !FILTERS.includes(id));
    if (filter !== undefined) {
      throw new FormatError(`${variable} is compressed with ${excerpt(filter.name)}. Save it with deflate (zlib).`);
    }
    if (chunks === null) return size * sizeOf(shape);
    const count = chunks.reduce((product, length, axis) => product * Math.ceil(shape[axis] / length), 1);
    const each = chunks.reduce((product, length) => product * length, 1);
    if (count <= MAX_CHUNKS && count * each <= MAX_CHUNKED_NUMBERS) {
      return size * (sizeOf(shape) + CHUNK_COPIES * each) + CHUNK_RECORD_BYTES * count;
    }
    throw new FormatError(
      `${variable} is stored in ${count} chunks of ${chunks.join(" × ")}, over the limit of ${MAX_CHUNKS} chunks or ` +
        `${MAX_CHUNKED_NUMBERS} numbers. Save it with other chunks.`,
    );
  }

  #dataset(variable: string): Dataset {
    const dataset = this.#variables.get(variable);
    if (dataset !== undefined) return dataset;
    throw new FormatError(`The file has no variable ${variable}, which SOFA requires. Export it again.`);
  }

  #call<Result>(call: () => Result, room?: number): Result {
    return confine(this.#hdf5, this.#file.filename, call, room);
  }
}

function numberTypeOf({ type, size, signed }: Dataset["metadata"]): NumberType | undefined {
  if (type === FLOAT) return size === 4 || size === 8 ? { kind: "float", bytes: size } : undefined;
  return type === INTEGER && [1, 2, 4, 8].includes(size)
    ? { kind: signed ? "signed" : "unsigned", bytes: size }
    : undefined;
}

/** Text up to its first zero byte: UTF-8, or else the code page that MATLAB has written. */
function decode(bytes: Uint8Array): string | undefined {
  const end = bytes.indexOf(0);
  const content = bytes.slice(0, end < 0 ? undefined : end);
  const text = new TextDecoder().decode(content);
  return (text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(content) : text).trim() || undefined;
}
