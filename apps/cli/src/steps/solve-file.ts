import type { Signals } from "@optisphere/formats";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { type Input, readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { type BandLimitOptions, requireBandLimit } from "../options/band-limit.js";
import type { OutputOptions } from "../options/output.js";
import type { SpinOptions } from "../options/spin.js";
import { coefficientsDocument } from "./coefficients.js";
import { type Field, fieldOf, spinToRecord } from "./field.js";
import { requireColatitudes } from "./samples.js";

/** The flags that `fit` and `recover` share. */
export type SolveFileOptions = BandLimitOptions & OutputOptions & SpinOptions;

/** Reads values at any points, with their weights, and writes the coefficients that `solve` finds. */
export async function solveFile(
  context: Context,
  file: string,
  options: SolveFileOptions,
  solve: (samples: Input<"samples">, field: Field, bandLimit: number) => Promise<Signals>,
): Promise<void> {
  const bandLimit = requireBandLimit(options);
  const write = prepareOutput(context, options.output, "coefficients");
  const samples = await readInput(context, file, ["samples"], { weights: true });
  const field = fieldOf(samples, options.spin);
  requireColatitudes(samples);
  let coefficients: Signals;
  try {
    coefficients = await solve(samples, field, bandLimit);
  } catch (error) {
    throw errorAt(samples.source, error);
  }
  const document = coefficientsDocument(coefficients, bandLimit, spinToRecord(field, coefficients));
  await write({ ...document, metadata: { ...document.metadata, details: samples.metadata.details } });
}
