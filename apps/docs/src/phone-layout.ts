// Marks up figures and tables so that theme/phone.css can keep them legible on a narrow screen.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { MarkdownRenderer } from "vitepress";

type Token = ReturnType<MarkdownRenderer["parse"]>[number];

/** The lettering of a map is 1/72 of its width, so this keeps it above 8 pixels. */
const LEGIBLE_WIDTH = 600;
/** A picture this narrow has no lettering. */
const THUMBNAIL_WIDTH = 320;
/** A wider picture is several panels, each with its own lettering. */
const PANELS_WIDTH = 1200;
/** A cell with more characters than this is a sentence, which needs the width of the screen. */
const SENTENCE_LENGTH = 45;

/** A markdown-it plug-in. */
export function phoneLayout(markdown: MarkdownRenderer): void {
  const { rules } = markdown.renderer;
  const image = rules.image;
  rules.image = (tokens, index, options, env, self) => {
    const width = drawnWidth(resolve(dirname(env.path), tokens[index].attrGet("src") ?? ""));
    const html = image?.(tokens, index, options, env, self) ?? "";
    if (width <= THUMBNAIL_WIDTH) return html;
    const legible = width > PANELS_WIDTH ? 2 * LEGIBLE_WIDTH : LEGIBLE_WIDTH;
    return `<span class="figure" style="--legible-width: ${legible}px">${html}</span>`;
  };
  rules.table_open = (tokens, index) => {
    const end = tokens.findIndex(({ type }, at) => at > index && type === "table_close");
    return `<table tabindex="0" class="${labelCells(tokens.slice(index, end))}">\n`;
  };
}

function drawnWidth(path: string): number {
  const bytes = readFileSync(path);
  return path.endsWith(".png") ? bytes.readUInt32BE(16) : Number(/ width="(\d+)"/.exec(bytes.toString())?.[1]);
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
