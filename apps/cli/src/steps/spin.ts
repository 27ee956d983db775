import type { Grid } from "@optisphere/sampling";
import { createTransform, type Transform, type TransformOptions } from "@optisphere/sht-core";
import { createSpinTransform } from "@optisphere/spin-sht";
import { type Input, nameOfRow } from "../io/input.js";
import { splitSignals } from "./batches.js";
import type { Field } from "./field.js";

/** Refuses a spin that a grid, or a set of coefficients, cannot hold. */
export function requireRoomForSpin({ bandLimit, antipodal }: Omit<Grid, "rings">, spin: number): void {
  const lowest = Math.abs(spin);
  if (lowest >= bandLimit) {
    throw new Error(
      `A field of spin ${spin} starts at degree ${lowest}, but the band limit ${bandLimit} ends at degree ` +
        `${bandLimit - 1}. Use a band limit of ${lowest + 1} or more, or check --spin.`,
    );
  }
  if (antipodal && spin !== 0) {
    throw new Error(`An antipodal grid cannot hold a field of spin ${spin}. Use --kind optimal, the default.`);
  }
}

/** The transform for any spin. `real` applies to spin 0, as other fields are always complex. */
export function transformFor(grid: Grid, spin: number, { real, ...options }: TransformOptions = {}): Transform {
  requireRoomForSpin(grid, spin);
  return spin === 0 ? createTransform(grid, { ...options, real }) : createSpinTransform(grid, { ...options, spin });
}

/** Refuses a coefficient that no harmonic of the field's spin goes with, by its line. */
export function requireZeroLowDegrees(input: Input<"coefficients">, { spin, polarization }: Field): void {
  const width = input.complex ? 2 : 1;
  for (const [signal, part] of splitSignals(input).entries()) {
    const found = part.subarray(0, width * spin ** 2).findIndex((value) => value !== 0);
    if (found < 0 || signal === polarization?.temperature) continue;
    const index = Math.floor(found / width);
    const l = Math.floor(Math.sqrt(index));
    throw new Error(
      `${nameOfRow(input, index)}: ${input.names?.[signal] || "The coefficient"} at l = ${l}, m = ${index - l * l - l} ` +
        `is not zero, but a field of spin ${spin} has no degree below ${Math.abs(spin)}. ` +
        "Set those degrees to zero, or check --spin.",
    );
  }
}
