import { leaves, pathOf } from "../../../cli/scripts/reference.js";
import { createProgram } from "../../../cli/src/program.js";
import { createSetup } from "../../../cli/src/run.js";

const silent = { write: () => true };
const newProgram = () => createProgram(createSetup({ stdin: [], stdout: silent, stderr: silent }));
const program = await newProgram();
const treeOf = (parser) => [parser, ...parser.commands.flatMap(treeOf)];

/** The words that name each command and each group of commands. The program's own are empty. */
export const COMMAND_PATHS = treeOf(program).map((parser) => (parser === program ? "" : pathOf(parser)));

/** Stands for a value, or for one of several: `N`, `MIN,MAX`, `N+1`, `λ`, `…`, `[L]`, `<file>`. */
export const isPlaceholder = (word: string) => /^[A-Z][A-Z,:+1]*$|^[λ[<].|^λ$|…/.test(word);

const wordsOf = (text: string) => text.match(/"[^"]*"|\S+/g).map((word) => word.replace(/"|,$/g, ""));

/** The words of each use of the program in a line, which may be a pipe, and may leave out `optisphere`. */
export function callsIn(line: string): string[][] {
  return line
    .split(" | ")
    .map((part) => wordsOf(part.replace(/ [<>] \S+/g, "")))
    .filter(([first, second]) => first === "optisphere" || (second !== undefined && COMMAND_PATHS.includes(first)))
    .map((words) => (words[0] === "optisphere" ? words.slice(1) : words));
}

/** What the program has against a command's name, flags and values, any of which may be left out. */
export function objectionsToCall(words: string[]): string[] {
  let [parser, rest] = [program, words];
  while (parser.commands.length > 0 && rest.length > 0 && !rest[0].startsWith("-")) {
    if (isPlaceholder(rest[0])) return objectionsToFlags(rest);
    const name = rest[0];
    [parser, rest] = [parser.commands.find((each) => each.name() === name), rest.slice(1)];
    if (!parser) return [`there is no command ${name}`];
  }
  return objectionsToFlags(rest, [parser, program]);
}

/** What the program has against flags and their values, each of which one of the commands must take. */
export function objectionsToFlags(words: string[] | string, parsers = treeOf(program)): string[] {
  const options = parsers.flatMap((parser) => parser.createHelp().visibleOptions(parser).concat(parser.options));
  return (typeof words === "string" ? wordsOf(words) : words).flatMap((word, i, all) => {
    if (!/^--?[a-zA-Z]/.test(word)) return [];
    const candidates = options.filter(({ long, short }) => [long, short].includes(word));
    if (candidates.length === 0) return `there is no flag ${word}`;
    const next = all[i + 1];
    const values = next === undefined || /^(--|<)/.test(next) ? [] : next.split("|");
    return values
      .filter((value) => !isPlaceholder(value) && !candidates.some((option) => takes(option, value)))
      .map((value) => `${word} does not take ${value}`);
  });
}

function takes(option, value: string) {
  try {
    option.parseArg?.(value);
    return true;
  } catch {
    return false;
  }
}

/** Whether a command has all that the parser requires, and no placeholder. */
export async function isComplete(words: string[]) {
  if (words.some((word) => isPlaceholder(word) || word.includes("|"))) return false;
  const idle = await newProgram();
  for (const command of leaves(idle)) command.action(() => {});
  const LACKS = /missingArgument|missingMandatoryOptionValue|optionMissingArgument|commander\.help$/;
  return idle.parseAsync(words, { from: "user" }).then(
    () => true,
    ({ code }) => !LACKS.test(code),
  );
}
