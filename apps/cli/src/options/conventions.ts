import { CONVENTIONS, type Convention } from "@optisphere/spectral";
import { InvalidArgumentError, Option } from "commander";
import type { FileFlag } from "./files.js";

/** The conventions of the coefficients that a command reads and writes. */
export interface ConventionFlags {
  readonly from?: Convention;
  readonly fromCondonShortley?: boolean;
  readonly to?: Convention;
  readonly toCondonShortley?: boolean;
}

/** The file flags that are a format's options: all but those of the conventions, which the command applies itself. */
export function formatOptionsOf<Flags extends ConventionFlags>(flags: Flags): Omit<Flags, keyof ConventionFlags> {
  const { from, fromCondonShortley, to, toCondonShortley, ...options } = flags;
  return options;
}

function yesOrNo(text: string): boolean {
  if (/^(?:yes|true)$/i.test(text)) return true;
  if (/^(?:no|false)$/i.test(text)) return false;
  throw new InvalidArgumentError("Expected yes or no.");
}

function phaseOption(way: "from" | "to", side: string): Option {
  return new Option(
    `--${way}-condon-shortley <yes|no>`,
    `whether the ${side}'s basis has the phase (−1)^m (default: as is usual in its convention)`,
  ).argParser(yesOrNo);
}

export const CONVENTION_FLAGS: readonly FileFlag[] = [
  {
    reads: ["coefficients"],
    option: (): Option =>
      new Option("--from <convention>", "the convention of coefficients whose file states none").choices(CONVENTIONS),
  },
  { reads: ["coefficients"], option: (): Option => phaseOption("from", "input") },
  {
    writes: ["coefficients"],
    option: (): Option => new Option("--to <convention>", "the convention to write").choices(CONVENTIONS),
  },
  { writes: ["coefficients"], option: (): Option => phaseOption("to", "output") },
];
