// Marks up tables so that theme/phone.css can keep them legible on a narrow screen.
import type { MarkdownRenderer } from "vitepress";

type Token = ReturnType<MarkdownRenderer["parse"]>[number];

/** A cell with more characters than this is a sentence, which needs the width of the screen. */
const SENTENCE_LENGTH = 45;

/** A markdown-it plug-in. */
export function phoneLayout(markdown: MarkdownRenderer): void {
  markdown.renderer.rules.table_open = (tokens, index) => {
    const end = tokens.findIndex(({ type }, at) => at > index && type === "table_close");
    return `<table tabindex="0" class="${labelCells(tokens.slice(index, end))}">\n`;
  };
}

/** Gives each cell its column's heading, and says what kind of table they make. */
function labelCells(table: Token[]): "pictures" | "sentences" | "values" {
  const cellsOf = (tag: string): { cell: Token; parts: Token[] }[] =>
    table.flatMap((cell, at) => (cell.type === `${tag}_open` ? [{ cell, parts: table[at + 1].children ?? [] }] : []));
  const textOf = (parts: Token[]): string => parts.map(({ content }) => content).join("");
  const headings = cellsOf("th").map(({ parts }) => textOf(parts));
  const cells = cellsOf("td");
  for (const [at, { cell }] of cells.entries()) cell.attrSet("data-heading", headings[at % headings.length]);
  if (cells.some(({ parts }) => parts.some(({ type }) => type === "image"))) return "pictures";
  const hasSentences = cells.some(
    ({ parts }, at) => at % headings.length > 0 && textOf(parts).length > SENTENCE_LENGTH,
  );
  return hasSentences ? "sentences" : "values";
}
