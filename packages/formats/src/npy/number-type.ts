import { excerpt, FormatError } from "../format-error.js";

/** How an array stores its numbers. A complex element is two of them. */
export interface NumberType {
  /** NumPy's name, such as `complex128`. */
  readonly name: string;
  readonly complex: boolean;
  /** The bytes of one number. */
  readonly size: number;
  get(view: DataView, offset: number): number;
}

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

const GETTERS: Readonly<Record<string, Getter | undefined>> = {
  i1: (view, offset) => view.getInt8(offset),
  u1: (view, offset) => view.getUint8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
};

const KIND_NAMES: Readonly<Record<string, string>> = { i: "int", u: "uint", f: "float", c: "complex" };

/** The type that a header's `descr`, such as `<f8`, stands for. */
export function numberType(descr: string): NumberType {
  if (/^.?O/.test(descr)) {
    throw new FormatError("The array holds pickled Python objects, which are never read. Save an array of numbers.");
  }
  const [, order, kind, bytes] = /^([<>|])([iufc])(\d+)$/.exec(descr) ?? [];
  const complex = kind === "c";
  const size = Number(bytes) / (complex ? 2 : 1);
  const getter = GETTERS[`${complex ? "f" : kind}${size}`];
  if (getter === undefined || (order === "|" && size > 1)) {
    throw new FormatError(
      `The array's type is ${excerpt(descr)}. Expected integers, float32, float64, complex64 or complex128. ` +
        "Convert it with astype.",
    );
  }
  const littleEndian = order === "<";
  const get = (view: DataView, offset: number): number => getter(view, offset, littleEndian);
  return { name: `${KIND_NAMES[kind]}${8 * Number(bytes)}`, complex, size, get };
}
