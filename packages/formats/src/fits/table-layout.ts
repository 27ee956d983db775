// FITS Standard 4.0, section 7.3: binary tables.
import { sizeInWords } from "../bytes/limits.js";
import { FormatError } from "../format-error.js";
import type { Header } from "./header.js";

/** Bytes for one cell of each type. P and Q point into the heap. */
const WIDTHS = { L: 1, X: 1 / 8, B: 1, I: 2, J: 4, K: 8, A: 1, E: 4, D: 8, C: 8, M: 16, P: 8, Q: 16 } as const;
const FORM = /^(\d*)([LXBIJKAEDCMPQ])/;
/** A row is read whole. */
const MAX_ROW_LENGTH = 2 ** 28;

export interface Column {
  /** The n of its keywords, from 1. */
  readonly number: number;
  readonly name: string;
  readonly type: keyof typeof WIDTHS;
  /** Bytes in a cell. */
  readonly width: number;
  /** Cells in a row. */
  readonly repeat: number;
  /** Bytes before it in a row. */
  readonly offset: number;
}

export interface TableLayout {
  readonly columns: readonly Column[];
  readonly rows: number;
  readonly rowLength: number;
}

export const isBinaryTable = (header: Header): boolean => header.word("XTENSION") === "BINTABLE";

/** Whether the cells are real numbers. Logical cells count, as 0 and 1. */
export const isNumeric = ({ type, repeat }: Column): boolean => repeat > 0 && "LBIJKED".includes(type);

export function tableLayout(header: Header): TableLayout {
  for (const [keyword, value] of Object.entries({ BITPIX: 8, NAXIS: 2, GCOUNT: 1 })) {
    if (header.count(keyword, value) !== value) throw header.fault(keyword, `${value} in a binary table`);
  }
  const columns: Column[] = [];
  let offset = 0;
  for (let number = 1; number <= header.count("TFIELDS"); number++) {
    const form = FORM.exec(header.word(`TFORM${number}`) ?? "");
    if (!form) throw header.fault(`TFORM${number}`, "a count and a type, such as 1024E");
    const type = form[2] as Column["type"];
    const repeat = Number(form[1] || 1);
    const name = header.text(`TTYPE${number}`) ?? `COLUMN_${number}`;
    columns.push({ number, name, type, width: WIDTHS[type], repeat, offset });
    offset += Math.ceil(repeat * WIDTHS[type]);
  }
  if (header.count("NAXIS1") !== offset) throw header.fault("NAXIS1", `${offset}, the bytes that its columns take`);
  if (offset > MAX_ROW_LENGTH) {
    throw new FormatError(
      `A row of ${header.name} takes ${sizeInWords(offset)}, over the limit of ${sizeInWords(MAX_ROW_LENGTH)}. ` +
        "Write the table with fewer cells in a row.",
    );
  }
  return { columns, rows: header.count("NAXIS2"), rowLength: offset };
}
