import { InvalidArgumentError } from "commander";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The finite number that `text` spells in decimal, or NaN. `Number` alone would take "" and "0x10". */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** A parser for a flag or argument that takes a whole number of at least `minimum`. */
export function wholeNumberFrom(minimum: number): (text: string) => number {
  return (text: string): number => {
    if (/^[+-]?\d+$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number, ${minimum} or more.`);
  };
}

/** Parses a flag that takes a finite number above zero. */
export function positiveNumber(text: string): number {
  const value = parseDecimal(text);
  if (value > 0) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

/** Parses a flag that takes a finite number, zero or more. */
export function nonNegativeNumber(text: string): number {
  const value = parseDecimal(text);
  if (value >= 0) return value;
  throw new InvalidArgumentError("Expected a number, 0 or more.");
}
