/** The values of one volume, as the file stores them. 64-bit integers become doubles. */
export type Volume =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

/** The types of value that are read. */
export type NiftiDataType = `${"int" | "uint"}${8 | 16 | 32 | 64}` | "float32" | "float64";

interface DataType {
  /** The header's `datatype`. */
  readonly code: number;
  readonly bytes: number;
  view(buffer: ArrayBuffer): Volume;
}

export const DATA_TYPES: Readonly<Record<NiftiDataType, DataType>> = {
  uint8: { code: 2, bytes: 1, view: (buffer) => new Uint8Array(buffer) },
  int16: { code: 4, bytes: 2, view: (buffer) => new Int16Array(buffer) },
  int32: { code: 8, bytes: 4, view: (buffer) => new Int32Array(buffer) },
  float32: { code: 16, bytes: 4, view: (buffer) => new Float32Array(buffer) },
  float64: { code: 64, bytes: 8, view: (buffer) => new Float64Array(buffer) },
  int8: { code: 256, bytes: 1, view: (buffer) => new Int8Array(buffer) },
  uint16: { code: 512, bytes: 2, view: (buffer) => new Uint16Array(buffer) },
  uint32: { code: 768, bytes: 4, view: (buffer) => new Uint32Array(buffer) },
  int64: { code: 1024, bytes: 8, view: (buffer) => Float64Array.from(new BigInt64Array(buffer), Number) },
  uint64: { code: 1280, bytes: 8, view: (buffer) => Float64Array.from(new BigUint64Array(buffer), Number) },
};

/** Whether typed arrays on this machine put the low byte first. */
export function hostIsLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/** The values in `bytes`, which it takes over. */
export function decodeVolume(bytes: Uint8Array<ArrayBuffer>, type: NiftiDataType, littleEndian: boolean): Volume {
  const { bytes: size, view } = DATA_TYPES[type];
  if (littleEndian !== hostIsLittleEndian()) {
    for (let start = 0; start < bytes.length; start += size) {
      for (let low = start, high = start + size - 1; low < high; low++, high--) {
        const byte = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = byte;
      }
    }
  }
  return view(bytes.buffer);
}
