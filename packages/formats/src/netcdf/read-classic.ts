// The classic forms CDF-1, CDF-2 and CDF-5, after "File Format Specifications" in the netCDF User's Guide.
import { excerpt, FormatError } from "../format-error.js";
import { type Attributed, type Dataset, type Numbers, type NumberType, sizeOf, type Variable } from "./dataset.js";

/** The tags of the header's three lists. */
export const TAGS = { dimensions: 10, variables: 11, attributes: 12 } as const;
/** netCDF's numbers for two types. */
export const [CHAR, DOUBLE] = [2, 6];

interface StoredType extends NumberType {
  get(view: DataView, at: number): number;
}

/** By netCDF's number for the type, less 1. The last five are CDF-5's alone. */
const TYPES: readonly StoredType[] = [
  { kind: "signed", bytes: 1, get: (view, at) => view.getInt8(at) },
  { kind: "unsigned", bytes: 1, get: (view, at) => view.getUint8(at) },
  { kind: "signed", bytes: 2, get: (view, at) => view.getInt16(at) },
  { kind: "signed", bytes: 4, get: (view, at) => view.getInt32(at) },
  { kind: "float", bytes: 4, get: (view, at) => view.getFloat32(at) },
  { kind: "float", bytes: 8, get: (view, at) => view.getFloat64(at) },
  { kind: "unsigned", bytes: 1, get: (view, at) => view.getUint8(at) },
  { kind: "unsigned", bytes: 2, get: (view, at) => view.getUint16(at) },
  { kind: "unsigned", bytes: 4, get: (view, at) => view.getUint32(at) },
  { kind: "signed", bytes: 8, get: (view, at) => Number(view.getBigInt64(at)) },
  { kind: "unsigned", bytes: 8, get: (view, at) => Number(view.getBigUint64(at)) },
];
const MAX_LIST = 8192;
const MAX_RANK = 32;
const MAX_HEADER_BYTES = 2 ** 24;

/** A variable as the header declares it. */
interface Declared extends Attributed {
  readonly name: string;
  readonly type: StoredType;
  readonly dimensions: readonly string[];
  /** Its first dimension is the unlimited one, along which such variables take turns in the file. */
  readonly isRecord: boolean;
  /** The lengths of its other dimensions. */
  readonly fixed: readonly number[];
  readonly begin: number;
}

/** Whether a file starts as one of the classic forms does. */
export function isClassic(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, 3)) === "CDF" && [1, 2, 5].includes(head[3]);
}

/** Everything in the file starts at a multiple of four bytes. */
export function padded(bytes: number): number {
  return 4 * Math.ceil(bytes / 4);
}

function damage(fault: string): FormatError {
  return new FormatError(`The file is damaged: ${fault}. Copy or download it again.`);
}

function cutShort(has: number, needs: number, what: string): FormatError {
  return new FormatError(
    `The file is cut short: it has ${has} bytes, but needs ${needs} to hold ${what}. Copy or download it again.`,
  );
}

/** Walks the header, and never past the end of the file. */
class Header {
  position = 4;
  readonly #view: DataView;
  readonly #version: number;

  constructor(view: DataView) {
    this.#view = view;
    this.#version = view.getUint8(3);
  }

  /** The number of records, which a file that was written as a stream leaves open. */
  records(): number | undefined {
    const count = this.count();
    return count === (this.#version === 5 ? 2 ** 64 : 2 ** 32 - 1) ? undefined : count;
  }

  count(): number {
    return this.#whole(this.#version === 5);
  }

  offset(): number {
    return this.#whole(this.#version > 1);
  }

  text(): string {
    const length = this.count();
    const bytes = new Uint8Array(this.#view.buffer, this.#view.byteOffset + this.#take(length), length);
    const end = bytes.indexOf(0);
    return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end)).trim();
  }

  type(): StoredType {
    const code = this.#whole(false);
    if (code >= 1 && code <= (this.#version === 5 ? TYPES.length : DOUBLE)) return TYPES[code - 1];
    throw damage(`its header names type ${code}, which CDF-${this.#version} does not have`);
  }

  /** One of the header's lists, each of whose entries starts with a name. */
  list<Entry>(kind: keyof typeof TAGS, entry: (name: string) => Entry): Entry[] {
    const [tag, length] = [this.#whole(false), this.count()];
    if (tag !== TAGS[kind] && (tag !== 0 || length !== 0)) throw damage(`its header has no list of ${kind}`);
    if (length > MAX_LIST) throw new FormatError(`The file claims ${length} ${kind}, over the limit of ${MAX_LIST}.`);
    const names = new Set<string>();
    return Array.from({ length }, () => {
      const name = this.text();
      if (names.has(name)) throw damage(`two of its ${kind} are called ${excerpt(name)}`);
      names.add(name);
      return entry(name);
    });
  }

  attributes(): Attributed {
    const [texts, numbers] = [new Map<string, string>(), new Map<string, Numbers>()];
    this.list("attributes", (name) => {
      const type = this.type();
      if (type === TYPES[CHAR - 1]) return texts.set(name, this.text());
      const length = this.count();
      const at = this.#take(length * type.bytes);
      const values = Array.from({ length }, (_, i) => type.get(this.#view, at + i * type.bytes));
      return numbers.set(name, { type, values });
    });
    return { text: (name) => texts.get(name) || undefined, numbers: (name) => numbers.get(name) };
  }

  #whole(isWide: boolean): number {
    return isWide ? Number(this.#view.getBigUint64(this.#take(8))) : this.#view.getUint32(this.#take(4));
  }

  #take(bytes: number): number {
    const start = this.position;
    this.position += padded(bytes);
    if (this.position > this.#view.byteLength) throw cutShort(this.#view.byteLength, this.position, "its header");
    if (this.position > MAX_HEADER_BYTES) throw new FormatError("The file's header is over the limit of 16 MiB.");
    return start;
  }
}

function readDeclarations(header: Header): { attributes: Attributed; declared: Declared[] } {
  const axes = header.list("dimensions", (name) => ({ name, length: header.count() }));
  const attributes = header.attributes();
  const declared = header.list("variables", (name): Declared => {
    const rank = header.count();
    if (rank > MAX_RANK) throw damage(`${excerpt(name)} claims ${rank} dimensions`);
    const own = Array.from({ length: rank }, () => axes[header.count()]);
    if (own.some((axis) => axis === undefined)) throw damage(`${excerpt(name)} has a dimension that the file lacks`);
    const isRecord = own[0]?.length === 0;
    const fixed = own.slice(isRecord ? 1 : 0).map(({ length }) => length);
    if (fixed.includes(0)) throw damage(`the unlimited dimension of ${excerpt(name)} is not its first`);
    const [described, type] = [header.attributes(), header.type()];
    // The stated size follows from the shape, and overflows at 4 GiB.
    header.count();
    const dimensions = own.map((axis) => axis.name);
    return { ...described, name, type, dimensions, isRecord, fixed, begin: header.offset() };
  });
  return { attributes, declared };
}

/** The bytes of a variable, or of one record of it. */
function bytesOf({ fixed, type }: Declared): number {
  return sizeOf(fixed) * type.bytes;
}

/** Opens a file for which {@link isClassic} holds. All that its header declares must be there, and not overlap. */
export function readClassic(bytes: Uint8Array): Dataset {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = new Header(view);
  const stated = header.records();
  const { attributes, declared } = readDeclarations(header);
  const inRecords = declared.filter(({ isRecord }) => isRecord);
  // A record of one variable alone is not padded.
  const stride =
    inRecords.length === 1 ? bytesOf(inRecords[0]) : inRecords.reduce((sum, each) => sum + padded(bytesOf(each)), 0);
  const firstRecord = Math.min(...inRecords.map(({ begin }) => begin));
  const records = stated ?? (stride > 0 ? Math.max(0, Math.ceil((bytes.length - firstRecord) / stride)) : 0);

  let taken = header.position;
  for (const each of [...declared].sort((a, b) => a.begin - b.begin)) {
    if (each.isRecord && records === 0) continue;
    const end = each.begin + bytesOf(each);
    const isInPlace = each.begin >= taken && end <= firstRecord + (each.isRecord ? stride : 0);
    if (!isInPlace) throw damage(`the data of ${excerpt(each.name)} overlap another part of it`);
    const last = end + (each.isRecord ? (records - 1) * stride : 0);
    if (!(last <= bytes.length)) throw cutShort(bytes.length, last, excerpt(each.name));
    taken = end;
  }
  const numeric = declared.filter(({ type }) => type !== TYPES[CHAR - 1]);
  return { ...attributes, variables: numeric.map((each) => variableOf(each, view, records, stride)) };
}

function variableOf(declared: Declared, view: DataView, records: number, stride: number): Variable {
  const { type, isRecord, fixed, begin } = declared;
  const shape = isRecord ? [records, ...fixed] : fixed;
  const steps = shape.map((_, axis) => (isRecord && axis === 0 ? stride : sizeOf(shape.slice(axis + 1)) * type.bytes));
  function read(start: readonly number[], count: readonly number[]): Float64Array {
    const values = new Float64Array(sizeOf(count));
    let filled = 0;
    const walk = (axis: number, base: number): void => {
      const step = steps[axis];
      for (let i = 0, at = base + start[axis] * step; i < count[axis]; i++, at += step) {
        if (axis === shape.length - 1) values[filled++] = type.get(view, at);
        else walk(axis + 1, at);
      }
    };
    if (shape.length === 0) values[0] = type.get(view, begin);
    else walk(0, begin);
    return values;
  }
  return { ...declared, shape, read };
}
