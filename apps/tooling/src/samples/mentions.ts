import { type Block, checkersOf, readBlocks } from "./blocks.js";

/** What may be a command or a flag, in a place where no step of the page runs it. */
export interface Mention {
  line: number;
  text: string;
}

const FLAG = /(?<![\w-])--[a-z][\w-]*/g;
const COMMAND = /^(?:optisphere|npm|npx) /;

/**
 * A page's inline code, the flags in its prose and in its blocks' comments, and the commands in comments, in `text`
 * blocks and in the blocks that it leaves to a test.
 */
export function readMentions(markdown: string): Mention[] {
  const prose = markdown.split(/\r?\n/);
  const mentions: Mention[] = [];
  for (const block of readBlocks(markdown)) {
    const lines = block.code.split("\n").slice(0, -1);
    prose.fill("", block.line - 1, block.line + lines.length + 1);
    mentions.push(
      ...lines.flatMap((code, i) => inCode(code, block).map((text) => ({ line: block.line + i + 1, text }))),
    );
  }
  const page = prose.join("\n");
  // Comments and the targets of links match only to be passed over.
  const pattern = new RegExp(`<!--.*?-->|\\]\\([^)]*\\)|(\`+)(.+?)\\1|(${FLAG.source})`, "gs");
  for (const { 2: code, 3: flag, index } of page.matchAll(pattern)) {
    const text = (code ?? flag)?.replaceAll("\\|", "|").replace(/\s+/g, " ");
    if (text) mentions.push({ line: page.slice(0, index).split("\n").length, text });
  }
  return mentions.sort((a, b) => a.line - b.line);
}

function inCode(line: string, block: Block): string[] {
  const [code, comment = ""] = line.split(/(?:^|\s)(?:#|\/\/) /).map((part) => part.trim().replace(/^\$ /, ""));
  const isRun = block.language !== "text" && checkersOf(block).length === 0;
  const inComment = COMMAND.test(comment) ? [comment] : (comment.match(FLAG) ?? []);
  return !isRun && COMMAND.test(code) ? [code, ...inComment] : inComment;
}
