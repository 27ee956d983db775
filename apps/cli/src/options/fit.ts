import { InvalidArgumentError, Option } from "commander";
import { nonNegativeNumber } from "./numbers.js";

function strength(text: string): number | "auto" {
  try {
    return text === "auto" ? text : nonNegativeNumber(text);
  } catch {
    throw new InvalidArgumentError("Expected a number, 0 or more, or the word auto.");
  }
}

/** `--regularization NUMBER|auto` */
export function regularizationOption(): Option {
  return new Option(
    "--regularization <number|auto>",
    "add this times Σ (l(l+1))²|a|² to the summed squared misfit; auto chooses by cross-validation (default: 0)",
  ).argParser(strength);
}
