// The flags that a command gets from the kinds of document that it reads and writes, whatever their format.
import type { DocumentKind } from "@optisphere/formats";
import { CONVENTIONS } from "@optisphere/spectral";
import type { FileFlag, Flag } from "../plugin.js";
import { nameList, numberList, wholeNumberFrom } from "./values.js";

const POSITIONS: readonly DocumentKind[] = ["points", "samples"];
const TABULAR: readonly DocumentKind[] = [...POSITIONS, "coefficients"];
const TABLES = "Tables";

/** The conventions of the coefficients that a command reads and writes. */
export const CONVENTION_FLAGS: readonly FileFlag[] = (
  [
    {
      reads: ["coefficients"],
      syntax: "--from <convention>",
      help: "the convention of coefficients whose file states none",
      choices: CONVENTIONS,
    },
    { reads: ["coefficients"], ...phaseFlag("from", "input") },
    { writes: ["coefficients"], syntax: "--to <convention>", help: "the convention to write", choices: CONVENTIONS },
    { writes: ["coefficients"], ...phaseFlag("to", "output") },
  ] as const
).map((flag) => ({ ...flag, group: "Conventions" }));

/** The flags that settle what a text table leaves open. */
export const TABLE_FLAGS: readonly FileFlag[] = [
  {
    reads: POSITIONS,
    syntax: "--angles <unit>",
    help: "the unit of a table's angles, if its header gives none",
    choices: ["degrees", "radians"],
    group: TABLES,
  },
  {
    reads: TABULAR,
    syntax: "--decimal <mark>",
    help: "a table's decimal mark, if 1,234 could be either",
    choices: ["point", "comma"],
    group: TABLES,
  },
  {
    reads: TABULAR,
    syntax: "--columns <names>",
    help: 'name a table\'s columns, as in lat,lon,skip,value; "skip" is not read',
    parse: nameList,
    group: TABLES,
  },
  {
    reads: ["samples"],
    syntax: "--missing <numbers>",
    help: "the numbers that stand for a missing value in a table, such as -9999",
    parse: numberList,
    group: TABLES,
  },
  {
    reads: TABULAR,
    syntax: "--hash-rows",
    help: 'read lines that start with "#" as rows, if they are shaped like rows',
    group: TABLES,
  },
  {
    reads: TABULAR,
    syntax: "--encoding <name>",
    help: "the code page of a text that is not Unicode (default: windows-1252)",
    group: TABLES,
  },
  {
    reads: TABULAR,
    syntax: "--max-numbers <n>",
    help: "refuse a file with more numbers (default for a table: 70000000)",
    parse: wholeNumberFrom(1),
    group: TABLES,
  },
];

function phaseFlag(way: "from" | "to", side: string): Flag {
  const help = `whether the ${side}'s basis has the phase (−1)^m (default: as is usual in its convention)`;
  return { syntax: `--${way}-condon-shortley <yes|no>`, help, parse: yesOrNo };
}

/** Parses the value of a flag that is yes or no. */
export function yesOrNo(text: string): boolean {
  if (/^(?:yes|true)$/i.test(text)) return true;
  if (/^(?:no|false)$/i.test(text)) return false;
  throw new Error("Expected yes or no.");
}
