/** A heading, and how to fill the cell under it. An undefined cell prints as a dash. */
export type Column<Row> = readonly [heading: string, cell: (row: Row) => string | undefined];

/** A right-aligned Markdown table, which reads well in a terminal and pastes into the docs. */
export function formatTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const padded = columns.map(([heading, cell]) => {
    const cells = rows.map((row) => cell(row) ?? "–");
    const width = Math.max(3, heading.length, ...cells.map(({ length }) => length));
    return [heading, ":".padStart(width, "-"), ...cells].map((text) => text.padStart(width));
  });
  return padded[0].map((_, line) => `| ${padded.map((column) => column[line]).join(" | ")} |`).join("\n");
}

/** Three significant digits, or the whole number from 100 up. */
export function formatFigure(value: number): string {
  return value >= 99.95 ? value.toFixed(0) : value.toPrecision(3);
}

export function formatMebibytes(bytes: number | undefined): string | undefined {
  return bytes ? (bytes / 2 ** 20).toFixed(0) : undefined;
}
