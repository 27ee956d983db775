import { excerpt, FormatError } from "../../format-error.js";
import { requestedEpoch, warnOfUnusedEpoch } from "../epoch.js";
import { parseFortran } from "../fields.js";
import type { ModelReadOptions } from "../options.js";
import { type Blend, epochWithin, parseTimes, piecewiseBlend } from "./snapshots.js";

/** The first line of a .shc file that is no comment. */
export interface ShcParameters {
  readonly lowestDegree: number;
  readonly degree: number;
  /** How many snapshots each row has. */
  readonly count: number;
  /** Of the polynomials in time: 2 is linear. */
  readonly order: number;
  /** Snapshots from one break point to the next. */
  readonly step: number;
  /** The first and last year of validity, if stated. */
  readonly validity: readonly number[];
}

/** Well above the 6 of CHAOS. */
const MAX_ORDER = 16;

/** Undefined unless the fields are five whole numbers, and perhaps two years. */
export function parseShcParameters(fields: readonly string[]): ShcParameters | undefined {
  const numbers = fields.map((field) => parseFortran(field) ?? Number.NaN);
  const [lowestDegree, degree, count, order, step, ...validity] = numbers;
  const whole = numbers.slice(0, 5).every((value) => Number.isInteger(value) && value >= 0);
  const shaped = (numbers.length === 5 || numbers.length === 7) && whole && !validity.some(Number.isNaN);
  return shaped && lowestDegree <= degree && count > 0
    ? { lowestDegree, degree, count, order, step, validity }
    : undefined;
}

/** Reads the line of epochs, and works out how to combine the snapshots. */
export function shcBlend(
  { count, order, step, validity }: ShcParameters,
  { fields, line }: { readonly fields: readonly string[]; readonly line: number },
  options: ModelReadOptions,
): { epoch: number; blend: Blend } {
  if (fields.length !== count) {
    throw new FormatError(`Expected ${count} epochs, but found ${fields.length}: ${excerpt(fields.join(" "))}.`, {
      line,
    });
  }
  const times = parseTimes(fields, line);
  const requested = requestedEpoch(options);
  if (count === 1) {
    warnOfUnusedEpoch(options);
    return { epoch: times[0], blend: [[0, 1]] };
  }
  if (order !== 1 && (order < 1 || order > MAX_ORDER || step < order - 1 || step >= count)) {
    throw new FormatError(
      `${count} snapshots with a break every ${step} do not fix polynomials of order ${order}. Check the line above.`,
      { line },
    );
  }
  const lastBreak = order === 1 ? count - 1 : count - 1 - ((count - 1) % step);
  const [from = times[0], to = times[lastBreak]] = validity;
  const epoch = epochWithin(requested, Math.max(from, times[0]), Math.min(to, times[lastBreak]));
  return { epoch, blend: piecewiseBlend(times, epoch, order, step) };
}
