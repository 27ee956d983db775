import { errorAt } from "../errors.js";
import type { Input } from "../io/input.js";
import { fieldOf, statedSpin } from "./field.js";
import { requireZeroLowDegrees } from "./spin.js";

/** The input with the spin of `--spin` in its metadata. It refuses a spin that the numbers cannot have. */
export function withSpin(input: Input, flag?: number): Input {
  if (flag === undefined) return input;
  const spin = statedSpin(input, flag);
  if (input.kind === "samples") fieldOf(input, flag);
  if (input.kind === "coefficients") {
    const field = fieldOf(input, flag);
    try {
      requireZeroLowDegrees(input, field);
    } catch (error) {
      throw errorAt(input.source, error);
    }
  }
  return { ...input, metadata: { ...input.metadata, spin } } as Input;
}
