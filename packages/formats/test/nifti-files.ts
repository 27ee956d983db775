// NIfTI files built from the offsets in nifti1.h and nifti2.h, without the package's writer.

export const TYPES = {
  uint8: [2, "Uint8", 1],
  int16: [4, "Int16", 2],
  int32: [8, "Int32", 4],
  float32: [16, "Float32", 4],
  float64: [64, "Float64", 8],
  int8: [256, "Int8", 1],
  uint16: [512, "Uint16", 2],
  uint32: [768, "Uint32", 4],
  int64: [1024, "BigInt64", 8],
  uint64: [1280, "BigUint64", 8],
};

export function niftiFile({
  shape = [2, 1, 1, 2],
  values = [1, 2, 3, 4],
  version = 1,
  little = true,
  type = "float32",
  scaling = [0, 0],
  pixdim = [1, 1, 1, 1],
  codes = [0, 1],
  quatern = [0, 0, 0, 0, 0, 0],
  srow = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0],
  extension = 0,
  description = "",
} = {}) {
  const [code, setter, width] = TYPES[type];
  const start = (version === 1 ? 352 : 544) + extension;
  const bytes = new Uint8Array(start + width * values.length);
  const view = new DataView(bytes.buffer);
  const put = (kind, at, numbers) =>
    numbers.forEach((value, i) => {
      const size = Number(/\d+/.exec(kind)) / 8;
      view[`set${kind}`](at + i * size, kind.startsWith("Big") ? BigInt(value) : value, little);
    });
  const text = (at, string) => bytes.set(new TextEncoder().encode(string), at);
  if (version === 1) {
    put("Int32", 0, [348]);
    put("Int16", 40, [shape.length, ...shape]);
    put("Int16", 70, [code, 8 * width]);
    put("Float32", 76, pixdim);
    put("Float32", 108, [start, ...scaling]);
    text(148, description);
    put("Int16", 252, codes);
    put("Float32", 256, [...quatern, ...srow]);
    text(344, "n+1");
  } else {
    put("Int32", 0, [540]);
    text(4, "n+2\0\r\n\x1a\n");
    put("Int16", 12, [code, 8 * width]);
    put("BigInt64", 16, [shape.length, ...shape]);
    put("Float64", 104, pixdim);
    put("BigInt64", 168, [start]);
    put("Float64", 176, scaling);
    text(240, description);
    put("Int32", 344, codes);
    put("Float64", 352, [...quatern, ...srow]);
  }
  put(setter, start, values);
  return bytes;
}
