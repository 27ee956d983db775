import { concatenate } from "../bytes/bytes.js";
import { FormatError } from "../format-error.js";
import type { Attributes, NetcdfContent } from "../hdf5/write-netcdf.js";
import { CHAR, DOUBLE, padded, TAGS } from "./read-classic.js";

/** Numbers encoded at a time. */
const BLOCK = 1 << 15;
/** Where CDF-1's offsets and CDF-2's sizes end. */
const MAX_NARROW = 2 ** 31 - 4;

function whole(value: number, isWide: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(value));
  return new Uint8Array(view.buffer, isWide ? 0 : 4);
}

function doubles(values: ArrayLike<number>, start = 0, end = values.length): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(8 * (end - start)));
  for (let i = start; i < end; i++) view.setFloat64(8 * (i - start), values[i]);
  return new Uint8Array(view.buffer);
}

/** The header of a file whose data start at `begin`. */
function headerOf({ attributes, dimensions, variables }: NetcdfContent, version: number, begin: number): Uint8Array {
  const count = (value: number): Uint8Array => whole(value, version === 5);
  const text = (value: string): Uint8Array[] => {
    const bytes = new TextEncoder().encode(value);
    return [count(bytes.length), bytes, new Uint8Array(padded(bytes.length) - bytes.length)];
  };
  const list = <Entry>(
    tag: number,
    entries: Readonly<Record<string, Entry>>,
    encode: (entry: Entry) => Uint8Array[],
  ): Uint8Array[] => {
    const named = Object.entries(entries);
    const body = named.flatMap(([name, entry]) => [...text(name), ...encode(entry)]);
    return [whole(named.length > 0 ? tag : 0, false), count(named.length), ...body];
  };
  const attributeList = (all: Attributes = {}): Uint8Array[] =>
    list(TAGS.attributes, all, (value) =>
      typeof value === "string"
        ? [whole(CHAR, false), ...text(value)]
        : [whole(DOUBLE, false), count(value.length), doubles(value)],
    );
  let next = begin;
  return concatenate([
    Uint8Array.of(...new TextEncoder().encode("CDF"), version),
    count(0),
    ...list(TAGS.dimensions, dimensions, (length) => [count(length)]),
    ...attributeList(attributes),
    ...list(TAGS.variables, variables, (variable) => {
      const axes = [...variable.dimensions].map((name) => count(Object.keys(dimensions).indexOf(name)));
      const [start, size] = [next, 8 * variable.values.length];
      if (version < 5 && (version === 1 ? start + size : size) > MAX_NARROW) {
        throw new FormatError(`The grid is too large for CDF-${version}.`, { setting: ["netcdfKind", "cdf5"] });
      }
      next += size;
      const place = [whole(DOUBLE, false), count(size), whole(start, version > 1)];
      return [count(axes.length), ...axes, ...attributeList(variable.attributes), ...place];
    }),
  ]);
}

/** A file of doubles in the classic form CDF-1, CDF-2 or CDF-5. */
export function* writeClassic(content: NetcdfContent, version: number): Generator<Uint8Array<ArrayBuffer>> {
  yield new Uint8Array(headerOf(content, version, headerOf(content, version, 0).length));
  for (const { values } of Object.values(content.variables)) {
    for (let i = 0; i < values.length; i += BLOCK) yield doubles(values, i, Math.min(i + BLOCK, values.length));
  }
}
