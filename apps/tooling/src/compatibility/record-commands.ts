import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { RecordedCommand } from "./records.js";

/** What we need of commander's objects. */
interface Option {
  flags: string;
  short?: string;
  long?: string;
  mandatory: boolean;
  isBoolean(): boolean;
  negate: boolean;
  argChoices?: string[];
  parseArg?(text: string): unknown;
}

interface Command {
  name(): string;
  commands: Command[];
  options: Option[];
  registeredArguments: { name(): string; required: boolean }[];
}

/** Values to try, by a flag's placeholder. The record keeps those that the release takes. */
const EXAMPLES: readonly (readonly [RegExp, string[]])[] = [
  [/--prior/, ["sparse", "sparse-values", "total-variation", "smoothness"]],
  [/--ellipsoid/, ["wgs84", "grs80", "3396190,169.89,7.0882e-5"]],
  [/--shells/, ["1000:30", "700:15,3000:45"]],
  [/<yes\|no>/, ["yes", "no"]],
  [/<(names|list)>/, ["Q,U"]],
  [/<\w+(,\w+)+>/, ["10,20", "0.25,2", "-1,0.5", "1,2,3"]],
  [/./, ["2", "0", "-2", "0.5", "1e-3", "800", "auto"]],
];

function valuesOf(option: Option): string[] {
  if (option.isBoolean() || option.negate) return [];
  if (option.argChoices) return option.argChoices;
  if (!option.parseArg) return ["text"];
  const taken = EXAMPLES.find(([pattern]) => pattern.test(option.flags))?.[1].filter((text) => {
    try {
      option.parseArg?.(text);
      return true;
    } catch {
      return false;
    }
  });
  if (!taken?.length) throw new Error(`No example suits ${option.flags}. Add one to EXAMPLES.`);
  return taken;
}

function recordCommand(command: Command, parents: string[]): RecordedCommand[] {
  const words = [...parents, command.name()];
  const spellings = command.options.flatMap((option) =>
    [option.short, option.long].flatMap((flag) => (flag ? [[flag, valuesOf(option)]] : [])),
  );
  const own = {
    command: words.join(" "),
    operands: command.registeredArguments.map((item) => (item.required ? `<${item.name()}>` : `[${item.name()}]`)),
    required: command.options.flatMap(({ mandatory, long }) => (mandatory && long ? [long] : [])),
    flags: Object.fromEntries(spellings),
  };
  return command.commands.length > 0 ? command.commands.flatMap((child) => recordCommand(child, words)) : [own];
}

/** The commands of a built checkout, with their flags. */
export async function recordCommands(checkout: string): Promise<RecordedCommand[]> {
  const url = (file: string): string => pathToFileURL(join(checkout, "apps/cli/src", file)).href;
  const [{ createProgram }, run] = [await import(url("program.ts")), await import(url("run.ts"))];
  // The first release has the function under the second name.
  const program: Command = await createProgram((run.createSetup ?? run.builtInContext)(process));
  return program.commands.flatMap((command) => recordCommand(command, []));
}
