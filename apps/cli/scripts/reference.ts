import { type Argument, type Command, Help, type Option } from "commander";
import { DOCS, replaceBlock } from "../../bench/src/page.js";
import { HELP_ALL } from "../src/help.js";
import { createProgram } from "../src/program.js";
import { createSetup } from "../src/run.js";

export const CLI_PAGE = `${DOCS}/cli.md`;

const help = new Help();

/** The commands that run, with sub-commands in place of their parents. */
export function leaves(command: Command): Command[] {
  return command.commands.length === 0 ? [command] : command.commands.flatMap(leaves);
}

/** A command's words after `optisphere`. */
export function pathOf(command: Command): string {
  return command.parent?.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();
}

/** Help text as Markdown. Flags become code, and nothing else is taken for markup. */
function prose(text: string): string {
  return text.replace(/[|*<$]/g, "\\$&").replace(/(?<![\w-])(--[a-z][a-z\d-]*|-o\b)/g, "`$1`");
}

const code = (text: string): string => `\`${text.replaceAll("|", "\\|")}\``;

function table(header: readonly string[], rows: readonly string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function argumentRow(argument: Argument): string[] {
  return [code(argument.name()), prose(help.argumentDescription(argument))];
}

function optionRow(option: Option): string[] {
  return [code(option.flags), prose(help.optionDescription(option).replaceAll('"', ""))];
}

const headingOf = (option: Option): string | undefined => option.helpGroupHeading?.replace(/:$/, "");

function commandSection(command: Command): string[] {
  const options = command.options.filter((option) => !option.hidden && option.long !== HELP_ALL);
  const own = options.filter((option) => !headingOf(option));
  const groups = [...new Set(options.flatMap((option) => headingOf(option) ?? []))];
  const rows = [...command.registeredArguments.map(argumentRow), ...own.map(optionRow)];
  return [
    `### ${pathOf(command)}`,
    code(`optisphere ${pathOf(command)} ${command.usage()}`),
    prose(command.description()),
    table(["Argument or flag", "Meaning"], rows),
    ...(groups.length > 0 ? [`[Shared flags](#shared-flags): ${groups.join("; ")}.`] : []),
  ];
}

/** One table for each heading of the help, in which a flag stands once, with the commands that take it. */
function sharedSections(commands: readonly Command[]): string[] {
  const groups = new Map<string, Map<string, string[]>>();
  for (const command of commands) {
    for (const option of command.options) {
      const heading = headingOf(option);
      if (!heading || option.hidden) continue;
      const takers = groups.get(heading) ?? new Map<string, string[]>();
      const row = optionRow(option).join(" | ");
      groups.set(heading, takers.set(row, [...(takers.get(row) ?? []), pathOf(command)]));
    }
  }
  return [...groups].flatMap(([heading, takers]) => [
    `### ${heading}`,
    table(
      ["Flag", "Meaning", "Commands"],
      [...takers].map(([row, names]) => [row, names.join(", ")]),
    ),
  ]);
}

/** The page with its reference made afresh from the program's own definitions. */
export async function withReference(page: string): Promise<string> {
  const commands = leaves(await createProgram(createSetup(process)));
  const jobs = commands.map((command) => [
    `[${code(pathOf(command))}](#${pathOf(command).replaceAll(" ", "-")})`,
    prose(command.summary()),
  ]);
  return replaceBlock(page, "reference", [
    "## Commands",
    table(["Command", "Job"], jobs),
    ...commands.flatMap(commandSection),
    "## Shared flags",
    ...sharedSections(commands),
  ]);
}
