import { InvalidArgumentError, Option } from "commander";
import { parseDecimal } from "./numbers.js";

function strength(text: string): number | "auto" {
  if (text === "auto") return text;
  const value = parseDecimal(text);
  if (value >= 0) return value;
  throw new InvalidArgumentError("Expected a number, 0 or more, or the word auto.");
}

/** `--regularization NUMBER|auto` */
export function regularizationOption(): Option {
  return new Option(
    "--regularization <number|auto>",
    "add this times Σ (l(l+1))²|a|² to the summed squared misfit; auto chooses by cross-validation (default: 0)",
  ).argParser(strength);
}
