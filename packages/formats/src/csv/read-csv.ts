import type { DataDocument, Metadata } from "../document.js";
import type { ByteChunks, ReadOptions } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { GrowableColumn } from "../table/growable-column.js";
import { type Layout, tableLayout } from "../table/layout.js";
import { tableDocument } from "../table/table-document.js";
import { forEachLine } from "../text/lines.js";
import { parseDecimal } from "../text/numbers.js";
import { cellToName, splitCells } from "./cells.js";
import { readComment } from "./comments.js";

const DEFAULT_MAX_NUMBERS = 2 ** 28;

/** Reads a table line by line, holding only its numbers. */
export async function readCsv(source: ByteChunks, options: ReadOptions = {}): Promise<DataDocument> {
  const { maxNumbers = DEFAULT_MAX_NUMBERS } = options;
  const lines = new GrowableColumn();
  let metadata: Metadata = {};
  let header: string[] = [];
  let layout: Layout | undefined;
  let columns: GrowableColumn[] = [];
  let numbers = 0;

  await forEachLine(source, (untrimmed, line) => {
    const text = untrimmed.trim();
    if (text === "") return;
    if (text.startsWith("#")) {
      metadata = readComment(metadata, text, line);
    } else if (layout === undefined) {
      header = splitCells(text, line).map(cellToName);
      layout = tableLayout(header, line, options);
      columns = header.map(() => new GrowableColumn());
    } else {
      const cells = splitCells(text, line);
      if (cells.length !== header.length) {
        const expected = `${header.length} cells, for ${excerpt(header.join(","))}`;
        throw new FormatError(`Expected ${expected}, but found ${cells.length}.`, { line });
      }
      numbers += cells.length;
      if (numbers > maxNumbers) {
        throw new FormatError(`The table is over the limit of ${maxNumbers} numbers. Split it.`, { line });
      }
      for (let i = 0; i < cells.length; i++) columns[i].push(parseCell(cells[i], header[i], line));
      lines.push(line);
    }
  });

  if (layout === undefined) {
    throw new FormatError("There is no table. Expected a header such as theta,phi,value or l,m,re,im, then rows.");
  }
  const table = { header, columns: columns.map((column) => column.view()), lines: new Uint32Array(lines.view()) };
  return tableDocument({ ...table, metadata }, layout);
}

function parseCell(cell: string, column: string, line: number): number {
  const text = cell.trim();
  const value = parseDecimal(text);
  if (value !== undefined) return value;
  if (/^(?:[+-]?nan)?$/i.test(text)) return Number.NaN;
  throw new FormatError(
    `Column ${excerpt(column)} holds ${excerpt(text)}. Expected a finite decimal number, such as -1.5e-3.`,
    { line },
  );
}
