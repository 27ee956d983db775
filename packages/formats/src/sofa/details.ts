import type { Metadata } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import type { Vector } from "./positions.js";

export type Details = NonNullable<Metadata["details"]>;

/** The attributes that say what was measured, by whom and on what terms. Each is a detail with a small first letter. */
const CREDITS = [
  "License",
  "DatabaseName",
  "ListenerShortName",
  "Organization",
  "AuthorContact",
  "Title",
  "DateCreated",
  "References",
  "Origin",
  "History",
  "Comment",
];

const MAX_CREDIT_LENGTH = 4000;

const keyOf = (attribute: string): string => attribute[0].toLowerCase() + attribute.slice(1);

/** The credits that a file gives, each on one line. */
export function readCredits(file: NetcdfFile): Details {
  return Object.fromEntries(
    CREDITS.flatMap((attribute) => {
      const text = file.text(attribute)?.slice(0, MAX_CREDIT_LENGTH);
      return text ? [[keyOf(attribute), text.replace(/[\r\n]+/g, "; ").replace(/\p{C}/gu, " ")]] : [];
    }),
  );
}

/** Every credit as an attribute, with `defaults` or nothing where the details have none. */
export function creditAttributes(details: Details, defaults: Details): Record<string, string> {
  return Object.fromEntries(CREDITS.map((name) => [name, String(details[keyOf(name)] ?? defaults[name] ?? "")]));
}

/** Positions as the detail `receiverPositions`: `0 0.09 0; 0 -0.09 0`. */
export function formatPositions(positions: readonly Vector[]): string {
  return positions.map((position) => position.map((value) => Number(value.toFixed(9))).join(" ")).join("; ");
}

/** The numbers of `receiverPositions`, if the details have it. */
export function positionsDetail({ receiverPositions }: Details, receivers: number): number[] | undefined {
  if (receiverPositions === undefined) return undefined;
  const text = String(receiverPositions).trim();
  const numbers = text.split(/[\s;]+/).map(Number);
  if (numbers.length === 3 * receivers && numbers.every(Number.isFinite)) return numbers;
  throw new FormatError(`receiverPositions is ${excerpt(text)}. Expected x y z for each of ${receivers} receivers.`);
}

/** A detail that must be a number above zero, if the details have it. */
export function positiveDetail(details: Details, key: string): number | undefined {
  if (details[key] === undefined) return undefined;
  const value = Number(details[key]);
  if (Number.isFinite(value) && value > 0) return value;
  throw new FormatError(`The detail ${key} is ${excerpt(String(details[key]))}. Expected a number above 0.`);
}
