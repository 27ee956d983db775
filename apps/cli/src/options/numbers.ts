import { InvalidArgumentError } from "commander";

/** A parser for a flag or argument that takes a whole number of at least `minimum`. */
export function wholeNumberFrom(minimum: number): (text: string) => number {
  return (text: string): number => {
    if (/^[+-]?\d+$/.test(text) && Number(text) >= minimum) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number, ${minimum} or more.`);
  };
}

/** Parses a flag that takes a finite number above zero. */
export function positiveNumber(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("Expected a number above 0.");
}

/** Parses a flag that takes a finite number, zero or more. */
export function nonNegativeNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Expected a number, 0 or more.");
}
