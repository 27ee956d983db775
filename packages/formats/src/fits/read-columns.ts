import type { Extension } from "./extensions.js";
import type { Header } from "./header.js";
import type { Column, TableLayout } from "./table-layout.js";

const BATCH_LENGTH = 2 ** 20;

type CellReader = (view: DataView, at: number) => number;

const LOGICAL: Readonly<Record<number, number>> = { 84: 1, 70: 0 };
const CELL_READERS: Readonly<Record<string, CellReader>> = {
  L: (view, at) => LOGICAL[view.getUint8(at)] ?? Number.NaN,
  B: (view, at) => view.getUint8(at),
  I: (view, at) => view.getInt16(at),
  J: (view, at) => view.getInt32(at),
  K: (view, at) => view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4),
  E: (view, at) => view.getFloat32(at),
  D: (view, at) => view.getFloat64(at),
};

/** Reads TZERO + TSCAL · stored, or NaN for an integer that equals TNULL. */
function cellReader(header: Header, { number, type }: Column): CellReader {
  const stored = CELL_READERS[type];
  const scale = header.number(`TSCAL${number}`) ?? 1;
  const zero = header.number(`TZERO${number}`) ?? 0;
  const blank = "BIJK".includes(type) ? header.number(`TNULL${number}`) : undefined;
  if (scale === 1 && zero === 0 && blank === undefined) return stored;
  if (type !== "K") return (view, at) => (stored(view, at) === blank ? Number.NaN : zero + scale * stored(view, at));
  // Doubles cannot tell large 64-bit integers apart, and unsigned ones are stored less 2⁶³.
  const digits = header.text(`TNULL${number}`) ?? "";
  const exactBlank = /^[+-]?\d+$/.test(digits) ? BigInt(digits) : undefined;
  const shift = scale === 1 && Number.isInteger(zero) ? BigInt(zero) : undefined;
  return (view, at) => {
    const value = view.getBigInt64(at);
    if (value === exactBlank) return Number.NaN;
    return shift === undefined ? zero + scale * Number(value) : Number(value + shift);
  };
}

/** The cells of numeric columns, one column after the other. Memory follows the bytes that arrive. */
export async function readColumns(
  { header, reader }: Extension,
  { rows, rowLength }: TableLayout,
  columns: readonly Column[],
): Promise<Float64Array<ArrayBuffer>> {
  const readers = columns.map((column) => cellReader(header, column));
  const pieces: Float64Array[][] = columns.map(() => []);
  const batchRows = Math.ceil(BATCH_LENGTH / rowLength);
  for (let done = 0; done < rows; done += batchRows) {
    const count = Math.min(batchRows, rows - done);
    const { buffer } = await reader.read(count * rowLength, `row ${done + count} of ${rows} in ${header.name}`);
    const view = new DataView(buffer);
    for (const [k, column] of columns.entries()) pieces[k].push(decode(view, rowLength, column, readers[k]));
  }
  const values = new Float64Array(columns.reduce((sum, { repeat }) => sum + rows * repeat, 0));
  let offset = 0;
  for (const piece of pieces.flat()) {
    values.set(piece, offset);
    offset += piece.length;
  }
  return values;
}

function decode(
  view: DataView,
  rowLength: number,
  { offset, repeat, width }: Column,
  read: CellReader,
): Float64Array<ArrayBuffer> {
  const cells = new Float64Array((view.byteLength / rowLength) * repeat);
  for (let i = 0, start = offset; i < cells.length; start += rowLength) {
    for (let cell = 0; cell < repeat; cell++) cells[i++] = read(view, start + cell * width);
  }
  return cells;
}
