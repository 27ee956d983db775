import { standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import type { Input } from "../documents/input.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import type { WorkflowOptions } from "../options.js";

/** One real scalar field in the convention `real`, with what its document says of it. */
export interface Model {
  readonly coefficients: Float64Array;
  /** Undefined if the document does not show which it is. */
  readonly field: "gravity" | "magnetic" | "topography" | undefined;
  readonly gm: number | undefined;
  readonly radius: number | undefined;
}

export function modelOf(given: Input<"coefficients">, voice: Voice): Model {
  const input = standardCoefficients(given, voice);
  const { bandLimit, spin, details = {} } = input.metadata;
  const { values, complex, signals } = transformCoefficients(input, bandLimit);
  if (complex || signals !== 1 || spin) {
    const found = signals !== 1 ? `${signals} signals` : spin ? `spin ${spin}` : "complex values";
    throw new WorkflowError("signals", located(given, `A model is one real scalar field, but this has ${found}.`));
  }
  const [gm, radius] = [details.gm, details.radius].map((value) => (value === undefined ? value : Number(value)));
  return { coefficients: values, field: fieldNamedBy(details), gm, radius };
}

function fieldNamedBy({ productType, units, gm }: Readonly<Record<string, string | number>>): Model["field"] {
  if (productType === "topography") return "topography";
  if (/^[nµum]?T$/.test(String(units))) return "magnetic";
  return gm === undefined ? undefined : "gravity";
}

/** C(2,0) of any planet, in the convention `real`, is above this, and the change between two models far below. */
const LEAST_FLATTENING = 1e-6;

/** Degree 0 of a whole field of gravity is √(4π) in the convention `real`. */
export const hasWholeMass = (coefficients: Float64Array): boolean => Math.abs(coefficients[0]) > 1;

export const hasFlattening = (coefficients: Float64Array): boolean => Math.abs(coefficients[6]) > LEAST_FLATTENING;

/** The geoid is what is left beside a normal field with the planet's whole flattening, which is a hundred times larger. */
export function warnOfScaledFlattening(
  given: Input<"coefficients">,
  result: Input<"coefficients">,
  voice: WorkflowOptions,
): void {
  const { details = {}, spin } = given.metadata;
  if (fieldNamedBy(details) !== "gravity" || details.quantity !== undefined || given.signals !== 1 || spin) return;
  // Of the terms with m = 0, the real parts are those of the convention `real`.
  const [before, after] = [given, result].map(({ values, complex }) =>
    values.slice(0, 18).filter((_, i) => !complex || i % 2 === 0),
  );
  if (!hasFlattening(before) || !hasWholeMass(after) || after[6] === before[6] || after.length < 7) return;
  const { option, task } = wordsOf(voice);
  const finding = "This scales the planet's flattening too, so a geoid or an anomaly from the result would be far off.";
  const advice = `For a smooth one, filter a map from ${task("evaluate")} with ${option("quantity")}, or a ${task("difference")} of models.`;
  voice.onWarning?.(notice("model", located(given, finding), advice));
}

/** `details` without those that are unknown. */
export function known(details: Record<string, string | number | undefined>): Record<string, string | number> {
  return Object.fromEntries(
    Object.entries(details).filter((entry): entry is [string, string | number] => entry[1] !== undefined),
  );
}
