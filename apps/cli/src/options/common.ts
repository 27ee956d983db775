// The flags that several commands list.
import type { DocumentKind } from "@optisphere/formats";
import type { FileFlag, Flag } from "../plugin.js";
import { parseDecimal, positiveAngle, wholeNumberFrom } from "./values.js";

/** The value of {@link OUTPUT}. */
export interface OutputOptions {
  readonly output?: string;
}

/** The value of {@link spinFlag}. It has no default, so that an absent flag leaves the spin to the file. */
export interface SpinOptions {
  readonly spin?: number;
}

/** The values of a command that turns one file's field into another file. */
export interface FileToFile extends OutputOptions, SpinOptions {
  readonly file: string;
}

/** For a command that reads or writes anything. */
export const ANY_KIND: readonly DocumentKind[] = ["grid", "points", "samples", "coefficients"];

/** How a table of samples may look, for the help of the commands that read one. */
export const SAMPLES_HELP =
  "samples, such as a table of positions (theta,phi in radians; lat,lon or azimuth,elevation in degrees; or x,y,z) and values " +
  "(value, re,im or a column for each signal); - is standard input";

/** For `prepareOutput`. */
export const OUTPUT: Flag = {
  syntax: "-o, --output <file>",
  help: "write to a file, in the format of its extension (default: CSV on standard output)",
};

/** The operand of a command that works on coefficients, and transforms samples to get them. */
export const FIELD_HELP = 'coefficients, or samples that "forward" takes, such as a HEALPix map; - is standard input';

export const ZERO_MISSING: FileFlag = {
  reads: ["samples"],
  syntax: "--zero-missing",
  help: "count missing samples as 0, with a warning",
};

export const THREADS: Flag = {
  syntax: "--threads <n>",
  help: "the most threads to use (default: every core, if the work is large)",
  parse: wholeNumberFrom(1),
};

/** For a command that recognises a grid from coordinates. */
export const TOLERANCE: FileFlag = {
  reads: ["points", "samples"],
  syntax: "--tolerance <angle>",
  help: "how far a coordinate may be from the grid's, in radians or as in 0.5deg (default: its rounding, or 1e-5)",
  parse: positiveAngle,
};

export const REGULARIZATION: Flag = {
  syntax: "--regularization <number|auto>",
  help: "add this times Σ (l(l+1))²|a|² to the summed squared misfit; auto chooses by cross-validation (default: 0)",
  parse: strength,
};

/** `--spin S`, with what it means to this command. */
export function spinFlag(help: string): Flag {
  return { syntax: "--spin <S>", help, parse: parseSpin };
}

function parseSpin(text: string): number {
  // Adding zero turns −0 into 0.
  if (/^[+-]?\d+$/.test(text) && Number.isFinite(Number(text))) return Number(text) + 0;
  throw new Error("A spin is a whole number, such as 2 or -1.");
}

function strength(text: string): number | "auto" {
  if (text === "auto") return text;
  const value = parseDecimal(text);
  if (value >= 0) return value;
  throw new Error("Expected a number, 0 or more, or the word auto.");
}
