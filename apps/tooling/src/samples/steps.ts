import { type Block, checkersOf, readBlocks } from "./blocks.js";

/** A block to run. */
export interface Program {
  kind: "sh" | "ts" | "js";
  line: number;
  /** The code, each line where it is on the page, so that an error gives the page's line number. */
  code: string;
  /** Lines that it must print, in this order. */
  prints: string[];
}

/** What a reader does with one block: run it, or save it. */
export type Step = Program | { kind: "file"; line: number; name: string; code: string };

/**
 * The steps of a page, by these rules:
 *
 * - `sh`, `ts` and `js` blocks run. A `ts` or `js` block that imports nothing goes on from the one before.
 * - A comment that starts with `prints` gives a line of output. So does each line of a `text` block that comes
 *   straight after a block that runs. In both, `…` stands for any text.
 * - `<!-- file: NAME -->` before a block saves it, and `<!-- checked by NAME -->` leaves it to that test.
 * - Any other block must be `text`.
 *
 * Commands elsewhere on a page are found by mentions.ts.
 */
export function readSteps(markdown: string): Step[] {
  const steps: Step[] = [];
  let previous: Step | undefined;
  for (const block of readBlocks(markdown)) {
    if (block.language === "text" && block.before.length === 0 && previous && previous.kind !== "file") {
      previous.prints.push(...block.code.split("\n").filter((line) => line.trim()));
    }
    previous = stepOf(block, steps);
    if (previous) steps.push(previous);
  }
  return steps;
}

function stepOf(block: Block, earlier: Step[]): Step | undefined {
  if (checkersOf(block).length > 0) return undefined;
  const { line, language, code, before } = block;
  const name = /^<!-- file: (\S+) -->$/.exec(before.at(-1) ?? "")?.[1];
  if (name) return { kind: "file", line, name, code };
  if (language === "text") return undefined;
  if (language !== "sh" && language !== "ts" && language !== "js") {
    throw new Error(
      `line ${line}: Cannot run a block of language "${language}". Use sh, ts, js or text, ` +
        "or put <!-- file: NAME --> or <!-- checked by NAME --> before it.",
    );
  }
  const continues = language !== "sh" && !/^import /m.test(code);
  const start = (continues && earlier.findLast((step) => step.kind === language)?.code) || "";
  const gap = "\n".repeat(line - (start.split("\n").length - 1));
  const prints = [...code.matchAll(/(?:\/\/|#) prints:? (.+)$/gm)].map((match) => match[1]);
  return { kind: language, line, code: start + gap + code, prints };
}
