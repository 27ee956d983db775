import { parseArgs } from "node:util";
import { checkBandLimit } from "@optisphere/sampling";
import { SECTIONS } from "./sections/all.js";
import type { Section } from "./sections/section.js";

export interface Options {
  readonly sections: readonly Section[];
  /** Absent if each section is to use its own. */
  readonly bandLimits?: readonly number[];
  readonly guard?: number;
  readonly full: boolean;
  readonly write: boolean;
  readonly help: boolean;
}

const SECTION_NAMES = SECTIONS.map(({ name }) => name).join(", ");

export const USAGE = `Usage: npm run bench -- [options]

  -s, --sections A,B      Which of ${SECTION_NAMES} to run (default: all)
  -L, --band-limits N,N   Band limits (default: each section's own)
      --guard N           The L² grid's guard in first-call, tables, memory and stages (default: 0)
      --full              More band limits and more rounds
      --write             Also put the tables and the chart into docs/performance.md and the README
  -h, --help

PYTHON names an interpreter with NumPy, ducc0 and healpy.

Example: npm run bench -- --sections real --band-limits 256,1024`;

function wholeNumber(text: string, flag: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new RangeError(`${flag} takes whole numbers, but got "${text}".`);
}

function parseBandLimit(text: string): number {
  const bandLimit = wholeNumber(text, "--band-limits");
  checkBandLimit(bandLimit);
  return bandLimit;
}

function findSection(name: string): Section {
  const section = SECTIONS.find((candidate) => candidate.name === name);
  if (section) return section;
  throw new RangeError(`There is no section "${name}". Choose from ${SECTION_NAMES}.`);
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      sections: { type: "string", short: "s" },
      "band-limits": { type: "string", short: "L" },
      guard: { type: "string" },
      full: { type: "boolean", default: false },
      write: { type: "boolean", default: false },
      help: { type: "boolean", short: "h", default: false },
    },
  });
  return {
    sections: values.sections?.split(",").map(findSection) ?? SECTIONS,
    bandLimits: values["band-limits"]?.split(",").map(parseBandLimit),
    guard: values.guard === undefined ? undefined : wholeNumber(values.guard, "--guard"),
    full: values.full,
    write: values.write,
    help: values.help,
  };
}
