// Turns declared commands into commander's, which parse the command line.
import { createRequire } from "node:module";
import { Argument, InvalidArgumentError, Option, Command as Parser } from "commander";
import { backendFlag, backendNamed, describeBackend } from "./backends.js";
import { createContext } from "./context.js";
import { messageOf } from "./errors.js";
import { addHelp } from "./help.js";
import { CONVENTION_FLAGS, TABLE_FLAGS } from "./options/files.js";
import type { Command, Context, FileFlag, Flag, LazyCommand, Operand, Setup, Takeover, Traffic } from "./plugin.js";
import { warnOfUnusedFlags, watched } from "./unused-flags.js";

/** Where a command stands. */
interface Place {
  readonly setup: Setup;
  /** The names of the commands above it. */
  readonly parents: readonly string[];
  /** What the command line has from here on, without the program's own flags. */
  readonly words: readonly string[];
}

/** Someone who has waited this long at a terminal is told which back end ran. */
const NOTICED_MILLISECONDS = 1000;

const PROGRAM_FLAG = /^--(?:plugin|backend)(=|$)/;

/**
 * The `optisphere` command. It has only the command that `argv` names, or else all, and throws where commander would
 * end the process.
 */
export async function createProgram(setup: Setup, argv: readonly string[] = []): Promise<Parser> {
  const { io, plugins } = setup;
  const { version } = createRequire(import.meta.url)("../package.json") as { version: string };
  const program = new Parser("optisphere")
    .description("Spherical harmonic transforms from L² samples, the fewest possible.")
    .version(version)
    .option("--plugin <module>", "add the commands, formats and more of a JavaScript module; may be repeated")
    .addOption(optionFor(backendFlag(plugins)))
    .exitOverride()
    .configureOutput({
      writeOut: (text: string): void => void io.stdout.write(text),
      writeErr: (text: string): void => void io.stderr.write(text),
    });
  addHelp(program, {
    examples: {
      "List the 256 points that fix degrees 0 to 15": "grid 16 -o points.csv",
      "Add a value column with your measurements, then transform": "forward samples.csv -o coefficients.csv",
      "See a command's options and examples": "forward --help",
    },
  });
  const words = argv.filter((word, i) => !PROGRAM_FLAG.test(word) && PROGRAM_FLAG.exec(argv[i - 1] ?? "")?.[1] !== "");
  if (words[0] === "--version" || words[0] === "-V") return program;
  await addCommands(program, plugins.commands, { setup, parents: [], words });
  return program;
}

async function addCommands(parent: Parser, listed: readonly (Command | LazyCommand)[], place: Place): Promise<void> {
  const named = listed.filter(({ name }) => name === place.words[0]);
  const words = named.length > 0 ? place.words.slice(1) : [];
  for (const entry of named.length > 0 ? named : listed) {
    const command = "load" in entry ? await entry.load() : entry;
    const parser = parent.command(entry.name).summary(command.summary);
    parser.description(command.description ?? command.summary);
    const parents = [...place.parents, entry.name];
    if (command.commands === undefined) {
      addAction(parser, command, place.setup, parents.join(" "));
    } else {
      addHelp(parser, command);
      await addCommands(parser, command.commands, { ...place, parents, words });
    }
  }
}

function addAction(parser: Parser, command: Command, setup: Setup, path: string): void {
  const { plugins } = setup;
  const own = (typeof command.flags === "function" ? command.flags(plugins) : command.flags) ?? [];
  const takeovers = plugins.takeovers.filter((takeover) => takeover.command === path);
  const added = takeovers.flatMap(({ flags = [] }) => flags);
  const conventions = CONVENTION_FLAGS.filter((flag) => applies(flag, command));
  const ofFormats = plugins.formats.flatMap(({ flags = [] }) => flags);
  const ofFiles = [...new Set([...TABLE_FLAGS, ...ofFormats])].filter((flag) => applies(flag, command));
  const fileFlags = [...conventions, ...ofFiles];

  const options = new Map([...own, ...added, ...fileFlags].map((flag) => [flag, optionFor(flag)]));
  for (const flag of ofFiles) options.get(flag)?.helpGroup(`${flag.group ?? "Other files"}:`);
  for (const operand of command.operands ?? []) parser.addArgument(argumentFor(operand));
  for (const option of options.values()) parser.addOption(option);
  const folded = [...added, ...ofFiles].flatMap((flag) => options.get(flag)?.helpGroupHeading ?? []);
  addHelp(parser, command, folded);

  const nameOf = (flag: Flag): string => options.get(flag)?.attributeName() ?? "";
  const isGiven = (flag: Flag): boolean => parser.getOptionValueSource(nameOf(flag)) === "cli";
  const valuesOf = (flags: readonly Flag[]): object =>
    Object.fromEntries(
      flags
        .map((flag) => [nameOf(flag), parser.getOptionValue(nameOf(flag))])
        .filter(([, value]) => value !== undefined),
    );

  parser.action(async (): Promise<void> => {
    const start = performance.now();
    const backendName: string | undefined = parser.optsWithGlobals().backend;
    const backend = backendNamed(plugins, backendName);
    const context = createContext(setup, {
      files: valuesOf(fileFlags),
      givenFileFlags: new Map(fileFlags.filter(isGiven).map((flag) => [nameOf(flag), flag])),
      backend,
    });
    const operands = parser.registeredArguments.map((argument, i) => [argument.name(), parser.processedArgs[i]]);
    const values = { ...Object.fromEntries(operands), ...valuesOf(own) };
    const takeover =
      takeovers.find(({ flags }) => flags?.some(isGiven)) ?? (await firstToTake(takeovers, context, values));
    const seen = new Set<string>();
    await (takeover ?? command).run?.(context, watched({ ...values, ...valuesOf(takeover?.flags ?? []) }, seen));
    const given = [...options].filter(([flag]) => isGiven(flag));
    warnOfUnusedFlags(
      context,
      given.map(([flag, option]) => ({ flag, name: nameOf(flag), spelling: option.long ?? option.flags })),
      seen,
    );
    const hasWaited =
      "isTTY" in setup.io.stderr && setup.io.stderr.isTTY && performance.now() - start > NOTICED_MILLISECONDS;
    if (backendName !== undefined || hasWaited) context.note(`Back end: ${await describeBackend(backend)}.`);
  });
}

async function firstToTake(takeovers: Takeover[], context: Context, values: object): Promise<Takeover | undefined> {
  for (const takeover of takeovers) if (await takeover.takes?.(context, values)) return takeover;
  return undefined;
}

function applies(flag: FileFlag, command: Traffic): boolean {
  return (["reads", "writes"] as const).some((way) => flag[way]?.some((kind) => command[way]?.includes(kind)));
}

function optionFor(flag: Flag): Option {
  const option = new Option(flag.syntax, flag.help).makeOptionMandatory(flag.required ?? false);
  option.hideHelp(flag.hidden ?? false).conflicts([...(flag.conflicts ?? [])]);
  if (flag.choices) option.choices(flag.choices);
  if (flag.parse) option.argParser(parserOf(flag));
  if (flag.default !== undefined) option.default(flag.default);
  if (flag.implies) option.implies(flag.implies);
  return flag.group ? option.helpGroup(`${flag.group}:`) : option;
}

function argumentFor(operand: Operand): Argument {
  const argument = new Argument(operand.syntax, operand.help);
  return operand.parse ? argument.argParser(parserOf(operand)) : argument;
}

/** Commander names the flag and its value only before an error of its own class. */
function parserOf(operand: Operand): (text: string) => unknown {
  return (text: string): unknown => {
    try {
      return operand.parse?.(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}
