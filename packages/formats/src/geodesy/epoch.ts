import { excerpt, FormatError } from "../format-error.js";
import type { ModelReadOptions } from "./options.js";

const DAY = 86_400_000;
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?)?$/;
const COMPACT_DATE = /^(\d{4})(\d\d)(\d\d)(?:\.(\d*))?$/;
const DECIMAL_YEAR = /^-?\d{1,5}(?:\.\d*)?$/;

/** The year plus the fraction of that calendar year that has passed. Undefined if there is no such day. */
function yearOf([year, month, day]: readonly number[], partOfDay: number): number | undefined {
  const time = (y: number, m: number, d: number): number => new Date(0).setUTCFullYear(y, m - 1, d);
  const midnight = time(year, month, day);
  if (new Date(midnight).getUTCMonth() !== month - 1) return undefined;
  const start = time(year, 1, 1);
  return year + (midnight + partOfDay * DAY - start) / (time(year + 1, 1, 1) - start);
}

/** Published models write the hour 01:00 as 00:60, so a minute of 60 is allowed. */
function clockTime(hours: number, minutes: number, seconds = 0): number | undefined {
  return hours < 24 && minutes <= 60 && seconds < 61 ? (hours + minutes / 60 + seconds / 3600) / 24 : undefined;
}

/**
 * An ICGEM date, yyyymmdd or yyyymmdd.hhmm, as a decimal year. A tail that is no time of day is a fraction of a day.
 * With hhmm and calendar years, each trend of EIGEN-6S4 leads to the value that starts the next interval.
 */
export function parseCompactDate(text: string): number | undefined {
  const match = COMPACT_DATE.exec(text);
  if (match === null) return undefined;
  const tail = match[4] ?? "";
  const clock = tail.length === 4 ? clockTime(Number(tail.slice(0, 2)), Number(tail.slice(2))) : undefined;
  return yearOf(match.slice(1, 4).map(Number), clock ?? Number(`0.${tail}`));
}

function parseIsoDate(text: string): number | undefined {
  const parts = ISO_DATE.exec(text)?.map((part) => Number(part ?? 0));
  const clock = parts && clockTime(parts[4], parts[5], parts[6]);
  return parts && clock !== undefined ? yearOf(parts.slice(1, 4), clock) : undefined;
}

/** `options.epoch` as a decimal year. */
export function requestedEpoch({ epoch }: ModelReadOptions): number | undefined {
  if (epoch === undefined) return undefined;
  const text = String(epoch).trim();
  const year = DECIMAL_YEAR.test(text) ? Number(text) : (parseIsoDate(text) ?? parseCompactDate(text));
  if (year !== undefined) return year;
  throw epochError(`The epoch ${excerpt(text)} is neither a day of the calendar nor a year.`);
}

/** A refusal that another epoch would settle. */
export function epochError(message: string): FormatError {
  return new FormatError(message, { setting: ["epoch", "with a date (2014-10-01) or a decimal year (2014.75)"] });
}

/** A decimal year for a message. */
export function yearInWords(year: number): string {
  return Number.isInteger(year) ? year.toFixed(1) : String(Number(year.toFixed(4)));
}

/** Someone who gives an epoch expects it to matter. */
export function warnOfUnusedEpoch({ epoch, onWarning }: ModelReadOptions): void {
  if (epoch !== undefined) onWarning?.("The model does not change with time, so the epoch has no effect.");
}

/** Trends fitted to a few decades of data mean little this many years away. */
const FAR_FROM_REFERENCE = 50;

/** The epoch at which to take a model that has trends from `reference`, and states no validity. */
export function epochNear(reference: number, epoch: number | undefined, { onWarning }: ModelReadOptions): number {
  const own = `its reference epoch, ${yearInWords(reference)}`;
  if (epoch === undefined) onWarning?.(`The model changes with time. With no epoch given, it is taken at ${own}.`);
  else if (Math.abs(epoch - reference) > FAR_FROM_REFERENCE) {
    onWarning?.(`The model's trends are carried to ${yearInWords(epoch)}, far from ${own}.`);
  }
  return epoch ?? reference;
}
