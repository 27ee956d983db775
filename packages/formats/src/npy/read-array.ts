import { ByteReader } from "../bytes/byte-reader.js";
import { checkNumberCount } from "../bytes/limits.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { type NpyHeader, readHeader, shapeText } from "./header.js";
import type { NpyReadOptions } from "./options.js";

/** An array's numbers as doubles in C order, with re and im interleaved if it is complex. */
export interface NpyArray {
  readonly values: Float64Array<ArrayBuffer>;
  readonly shape: readonly number[];
  readonly complex: boolean;
  /** Such as "an array of float64 with shape (3, 2)", for messages. */
  readonly summary: string;
}

/** Numbers converted at a time. */
const BLOCK = 1 << 15;

export async function readArray(source: ByteChunks, options: NpyReadOptions): Promise<NpyArray> {
  const reader = new ByteReader(source);
  try {
    const header = await readHeader(reader);
    const { shape, type } = header;
    const summary = `an array of ${type.name} with shape ${shapeText(shape)}`;
    if (shape.includes(0)) throw new FormatError(`The file holds no numbers: it is ${summary}.`);
    const count = shape.reduce((product, size) => product * size, type.complex ? 2 : 1);
    checkNumberCount(count, options);
    const values = await readNumbers(reader, header, count, summary);
    if (!(await reader.atEnd())) {
      throw new FormatError(`The file goes on after ${summary}. Save one array in each file.`);
    }
    return { values: header.fortranOrder ? toRowOrder(values, header) : values, shape, complex: type.complex, summary };
  } finally {
    await reader.close();
  }
}

/** The result grows as bytes arrive, so a header that lies costs no memory. */
async function readNumbers(
  reader: ByteReader,
  { type }: NpyHeader,
  count: number,
  summary: string,
): Promise<Float64Array<ArrayBuffer>> {
  let values = new Float64Array(Math.min(count, BLOCK));
  for (let start = 0; start < count; start += BLOCK) {
    const length = Math.min(BLOCK, count - start);
    const what = start + length < count ? `even the start of ${summary}` : summary;
    const view = new DataView((await reader.read(length * type.size, what)).buffer);
    if (start + length > values.length) {
      const larger = new Float64Array(Math.min(count, 4 * values.length));
      larger.set(values);
      values = larger;
    }
    for (let i = 0; i < length; i++) values[start + i] = type.get(view, i * type.size);
  }
  return values;
}

function toRowOrder(values: Float64Array<ArrayBuffer>, { shape, type }: NpyHeader): Float64Array<ArrayBuffer> {
  const width = type.complex ? 2 : 1;
  const sizes = shape.filter((size) => size > 1);
  const reordered = new Float64Array(values.length);
  for (let element = 0; element < values.length / width; element++) {
    let place = 0;
    let rest = element;
    for (const size of sizes) {
      place = place * size + (rest % size);
      rest = Math.floor(rest / size);
    }
    for (let part = 0; part < width; part++) reordered[width * place + part] = values[width * element + part];
  }
  return reordered;
}
