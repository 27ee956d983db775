/** A fenced block of a Markdown page. */
export interface Block {
  /** The line of the opening fence, from 1. */
  line: number;
  language: string;
  code: string;
  /** The lines of prose and comments since the block before, without the empty ones. */
  before: string[];
}

/** Every fenced block of a page, also those indented in a list. */
export function readBlocks(markdown: string): Block[] {
  const lines = markdown.split(/\r?\n/);
  const blocks: Block[] = [];
  let before: string[] = [];
  for (let i = 0; i < lines.length; i++) {
    const opening = /^( *)(`{3,}|~{3,}) *([^\s`]*)[^`]*$/.exec(lines[i]);
    if (!opening) {
      if (lines[i].trim()) before.push(lines[i].trim());
      continue;
    }
    const [, indent, fence, language] = opening;
    const closing = new RegExp(`^ *${fence}${fence[0]}* *$`);
    const end = lines.findIndex((line, at) => at > i && closing.test(line));
    if (end < 0) throw new Error(`line ${i + 1}: This block is never closed.`);
    const body = lines.slice(i + 1, end).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
    blocks.push({ line: i + 1, language, code: `${body.join("\n")}\n`, before });
    before = [];
    i = end;
  }
  return blocks;
}

/** The files that `<!-- checked by NAME -->`, just before a block, leaves it to. */
export function checkersOf({ before }: Block): string[] {
  return /^<!-- checked by (\S.*) -->$/.exec(before.at(-1) ?? "")?.[1].split(/,? and |, /) ?? [];
}
