import { InvalidArgumentError, Option } from "commander";

/** `--spin`. It has no default, so that an absent flag leaves the spin to the file. */
export interface SpinOptions {
  readonly spin?: number;
}

function parseSpin(text: string): number {
  // Adding zero turns −0 into 0.
  if (/^[+-]?\d+$/.test(text)) return Number(text) + 0;
  throw new InvalidArgumentError("A spin is a whole number, such as 2 or -1.");
}

/** `--spin S`, with what it means to this command. */
export function spinOption(description: string): Option {
  return new Option("--spin <S>", description).argParser(parseSpin);
}
