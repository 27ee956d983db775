import { Help, type Command as Parser } from "commander";
import type { Command } from "./plugin.js";

/** The flag that unfolds a help page. */
export const HELP_ALL = "--help-all";

/**
 * Completes a help page, once the command has its flags. Those under the `folded` headings are for particular files,
 * so they are only named, a line for each heading, unless the user asks for all.
 */
export function addHelp(
  parser: Parser,
  { notes, examples = {} }: Pick<Command, "notes" | "examples">,
  folded: readonly string[] = [],
): void {
  const headings = new Set(folded);
  parser.configureHelp({
    showGlobalOptions: true,
    formatItemList: (heading, items, helper) =>
      headings.has(heading) ? [] : Help.prototype.formatItemList.call(helper, heading, items, helper),
  });
  if (headings.size > 0) {
    parser.option(HELP_ALL, "display help that explains the flags for particular files too");
    parser.on(`option:${HELP_ALL.slice(2)}`, () => {
      headings.clear();
      parser.help();
    });
  }
  parser.addHelpText("after", () => {
    const sections = [foldedFlags(parser, [...headings]), notes, examplesText(examples)];
    return sections.flatMap((section) => (section ? `\n${section}` : [])).join("\n");
  });
}

function foldedFlags({ options }: Parser, headings: readonly string[]): string | undefined {
  if (headings.length === 0) return undefined;
  const width = Math.max(...headings.map(({ length }) => length)) + 1;
  const lines = headings.map((heading) => {
    const flags = options.filter((option) => option.helpGroupHeading === heading && !option.hidden);
    return `  ${heading.padEnd(width)}${flags.map(({ long }) => long).join(" ")}`;
  });
  return [`For particular files (${HELP_ALL} explains these):`, ...lines].join("\n");
}

function examplesText(examples: Readonly<Record<string, string>>): string | undefined {
  const entries = Object.entries(examples).map(([purpose, command]) => `  # ${purpose}\n  optisphere ${command}`);
  return entries.length === 0 ? undefined : `Examples:\n${entries.join("\n\n")}`;
}
