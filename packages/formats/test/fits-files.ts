// Builds FITS files from the standard, without the code under test.
import { fitsFormat } from "../src/fits.js";
import type { CoefficientsDocument, ReadOptions, SamplesDocument } from "../src/index.js";

type Cards = Record<string, string | number | boolean | undefined>;
export interface TestColumn {
  name?: string;
  type: string;
  cells: (number | bigint)[];
}

const PUT: Record<string, [number, (buffer: Buffer, value: number | bigint) => void]> = {
  A: [1, (buffer, value) => buffer.writeUInt8(Number(value))],
  B: [1, (buffer, value) => buffer.writeUInt8(Number(value))],
  I: [2, (buffer, value) => buffer.writeInt16BE(Number(value))],
  J: [4, (buffer, value) => buffer.writeInt32BE(Number(value))],
  K: [8, (buffer, value) => buffer.writeBigInt64BE(BigInt(value))],
  E: [4, (buffer, value) => buffer.writeFloatBE(Number(value))],
  D: [8, (buffer, value) => buffer.writeDoubleBE(Number(value))],
};

const inBlocks = (bytes: Buffer, fill: number) =>
  Buffer.concat([bytes, Buffer.alloc((2880 - (bytes.length % 2880)) % 2880, fill)]);

export function header(cards: Cards) {
  const show = (value: Cards[string]) =>
    typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : typeof value === "boolean" ? "FT"[+value] : value;
  const lines = Object.entries(cards)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key.padEnd(8)}= ${show(value)} / a comment`);
  return inBlocks(Buffer.from([...lines, "COMMENT END", "END"].map((line) => line.padEnd(80)).join("")), 32);
}

export const PRIMARY = header({ SIMPLE: true, BITPIX: 8, NAXIS: 0 });

export function table(columns: TestColumn[], cards: Cards = {}, repeat = 1) {
  const rows = columns[0].cells.length / repeat;
  const width = columns.reduce((sum, { type }) => sum + repeat * PUT[type][0], 0);
  const data = Buffer.alloc(rows * width);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const { type, cells } of columns) {
      for (let k = 0; k < repeat; k++, at += PUT[type][0]) PUT[type][1](data.subarray(at), cells[row * repeat + k]);
    }
  }
  const fields = columns.map(({ name, type }, k) => ({ [`TTYPE${k + 1}`]: name, [`TFORM${k + 1}`]: repeat + type }));
  const shape = { BITPIX: 8, NAXIS: 2, NAXIS1: width, NAXIS2: rows, PCOUNT: 0, GCOUNT: 1, TFIELDS: columns.length };
  return Buffer.concat([header(Object.assign({ XTENSION: "BINTABLE" }, shape, ...fields, cards)), inBlocks(data, 0)]);
}

export const file = (...extensions: Buffer[]) => Buffer.concat([PRIMARY, ...extensions]);

export const MAP = { PIXTYPE: "HEALPIX", ORDERING: "RING", NSIDE: 1 };
export const ramp = (start = 0, length = 12) => Array.from({ length }, (_, i) => start + i);
export const floats = (...names: (string | undefined)[]) =>
  names.map((name, k) => ({ name, type: "E", cells: ramp(100 * k + 1) }));
export const mapFile = (columns: TestColumn[], cards: Cards = {}, repeat = 1) =>
  file(table(columns, { ...MAP, ...cards }, repeat));

/** Rows of index, real and imag. */
export const almTable = (rows: number[][], cards: Cards = {}) =>
  table(
    ["index", "real", "imag"].map((name, k) => ({ name, type: k ? "D" : "J", cells: rows.map((row) => row[k]) })),
    cards,
  );

export async function read(bytes: Uint8Array | Iterable<Uint8Array>, options: ReadOptions = {}) {
  const warnings: string[] = [];
  const source = bytes instanceof Uint8Array ? [bytes] : bytes;
  const document = await fitsFormat.read(source, { ...options, onWarning: (message) => warnings.push(message) });
  return { ...(document as Omit<SamplesDocument, "kind"> & Omit<CoefficientsDocument, "kind">), warnings };
}
