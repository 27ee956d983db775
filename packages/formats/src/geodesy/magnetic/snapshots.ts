import { FormatError } from "../../format-error.js";
import { epochError, yearInWords } from "../epoch.js";
import { numberIn } from "../fields.js";

/** The IGRF's constants, which its files leave unsaid. */
export const IGRF_DETAILS = { radius: 6_371_200, units: "nT" } as const;

/** Gauss coefficients are Schmidt semi-normalised by definition. */
export const GAUSS_BASIS = { convention: "schmidt", condonShortley: false } as const;

/** How a row's columns combine into its value at one epoch. */
export type Blend = readonly (readonly [column: number, weight: number])[];

/** The years of the columns, which must rise. */
export function parseTimes(fields: readonly string[], line: number): number[] {
  const times = fields.map((field) => numberIn(field, "an epoch", line));
  const fall = times.findIndex((time, i) => i > 0 && time <= times[i - 1]);
  if (fall < 0) return times;
  throw new FormatError(`The epochs must rise, but ${times[fall]} follows ${times[fall - 1]}.`, { line });
}

/** The epoch, which must be given and within the model's years: the field changes too fast for a default. */
export function epochWithin(epoch: number | undefined, from: number, to: number): number {
  const years = `${yearInWords(from)} to ${yearInWords(to)}`;
  if (epoch === undefined) throw epochError(`The model changes with time, and covers ${years}.`);
  if (epoch < from || epoch > to)
    throw epochError(`The model covers ${years}, but the epoch is ${yearInWords(epoch)}.`);
  return epoch;
}

/**
 * A piecewise polynomial with a break at every `step`th time, as Lagrange weights on `order` times of the piece that
 * holds `epoch`. Order 2 with step 1 is linear interpolation.
 */
export function piecewiseBlend(times: readonly number[], epoch: number, order: number, step: number): Blend {
  const passed = Math.max(0, times.filter((time) => time <= epoch).length - 1);
  if (order === 1) return [[passed, 1]];
  const start = step * Math.min(Math.floor(passed / step), Math.floor((times.length - 1) / step) - 1);
  const columns = Array.from({ length: order }, (_, i) => start + Math.round((i * step) / (order - 1)));
  return columns.map((i) => [
    i,
    columns.reduce((weight, j) => (j === i ? weight : (weight * (epoch - times[j])) / (times[i] - times[j])), 1),
  ]);
}

/** A row's value at the epoch. It must have `count` numbers. */
export function blendRow(fields: readonly string[], count: number, blend: Blend, line: number): number {
  if (fields.length !== count) {
    throw new FormatError(
      `Expected ${count} values after l and m, but found ${fields.length}. Is the file cut short?`,
      {
        line,
      },
    );
  }
  const values = fields.map((field) => numberIn(field, "a coefficient", line));
  return blend.reduce((sum, [column, weight]) => sum + weight * values[column], 0);
}
