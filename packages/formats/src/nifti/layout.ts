// Where nifti1.h and nifti2.h put the fields that are used here.

type NumberType = "Uint8" | "Int16" | "Int32" | "Int64" | "Float32" | "Float64";
type Field = readonly [offset: number, type: NumberType];

const FIELDS = {
  headerSize: { 1: [0, "Int32"], 2: [0, "Int32"] },
  dim: { 1: [40, "Int16"], 2: [16, "Int64"] },
  dataType: { 1: [70, "Int16"], 2: [12, "Int16"] },
  bitsPerValue: { 1: [72, "Int16"], 2: [14, "Int16"] },
  pixdim: { 1: [76, "Float32"], 2: [104, "Float64"] },
  dataOffset: { 1: [108, "Float32"], 2: [168, "Int64"] },
  slopeAndIntercept: { 1: [112, "Float32"], 2: [176, "Float64"] },
  units: { 1: [123, "Uint8"], 2: [500, "Int32"] },
  qformCode: { 1: [252, "Int16"], 2: [344, "Int32"] },
  sformCode: { 1: [254, "Int16"], 2: [348, "Int32"] },
  quaternion: { 1: [256, "Float32"], 2: [352, "Float64"] },
  qformOffset: { 1: [268, "Float32"], 2: [376, "Float64"] },
  sformRows: { 1: [280, "Float32"], 2: [400, "Float64"] },
} as const satisfies Record<string, Record<1 | 2, Field>>;

const BYTES: Readonly<Record<NumberType, number>> = { Uint8: 1, Int16: 2, Int32: 4, Int64: 8, Float32: 4, Float64: 8 };

export const LAYOUTS = {
  1: { size: 348, magicAt: 344, magic: "n+1\0", descriptionAt: 148 },
  2: { size: 540, magicAt: 4, magic: "n+2\0\r\n\x1a\n", descriptionAt: 240 },
} as const;

export const DESCRIPTION_LENGTH = 80;

/** These bytes follow the header, and say whether extensions follow them. */
export const EXTENSION_FLAG_LENGTH = 4;

export interface Encoding {
  readonly version: 1 | 2;
  readonly littleEndian: boolean;
}

/** The version and byte order that a file's first four bytes, the size of its header, give away. */
export function encodingOf(head: Uint8Array): Encoding | undefined {
  if (head.length < 4) return undefined;
  for (const littleEndian of [true, false]) {
    const size = new DataView(head.buffer, head.byteOffset, 4).getInt32(0, littleEndian);
    for (const version of [1, 2] as const) if (size === LAYOUTS[version].size) return { version, littleEndian };
  }
  return undefined;
}

/** A header's numbers, by the names of its fields. */
export class HeaderFields {
  readonly #view: DataView;
  readonly #encoding: Encoding;

  constructor(bytes: Uint8Array, encoding: Encoding) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#encoding = encoding;
  }

  get(name: keyof typeof FIELDS, count = 1): number[] {
    const { version, littleEndian } = this.#encoding;
    const [offset, type]: Field = FIELDS[name][version];
    return Array.from({ length: count }, (_, i) => {
      const at = offset + i * BYTES[type];
      return Number(this.#view[type === "Int64" ? "getBigInt64" : (`get${type}` as const)](at, littleEndian));
    });
  }

  set(name: keyof typeof FIELDS, values: readonly number[]): void {
    const { version, littleEndian } = this.#encoding;
    const [offset, type]: Field = FIELDS[name][version];
    for (const [i, value] of values.entries()) {
      const at = offset + i * BYTES[type];
      if (type === "Int64") this.#view.setBigInt64(at, BigInt(value), littleEndian);
      else this.#view[`set${type}`](at, value, littleEndian);
    }
  }
}
