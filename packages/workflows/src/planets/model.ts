import { standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import type { Input } from "../documents/input.js";
import { located, WorkflowError } from "../messages/notice.js";
import type { Voice } from "../messages/wording.js";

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

/** `details` without those that are unknown. */
export function known(details: Record<string, string | number | undefined>): Record<string, string | number> {
  return Object.fromEntries(
    Object.entries(details).filter((entry): entry is [string, string | number] => entry[1] !== undefined),
  );
}
