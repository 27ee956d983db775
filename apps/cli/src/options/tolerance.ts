import { Option } from "commander";
import { positiveNumber } from "./numbers.js";

/** The value of {@link toleranceOption}. */
export interface ToleranceOptions {
  readonly tolerance?: number;
}

/** `--tolerance RADIANS`, for a command that recognises a grid from coordinates. */
export function toleranceOption(): Option {
  return new Option(
    "--tolerance <radians>",
    "how far a coordinate may be from the grid's (default: its rounding, or 1e-5)",
  ).argParser(positiveNumber);
}
