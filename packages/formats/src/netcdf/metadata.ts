// What a document says of itself, as attributes of the file.
import type { Metadata } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import type { Attributes } from "../hdf5/write-netcdf.js";
import type { Attributed } from "./dataset.js";

/** The attribute with a signal's own name, where netCDF would not take that as a variable's. */
export const SIGNAL_NAME = "optisphere_name";
const METADATA = "optisphere_metadata";

/** The file's attributes. The units and the name of a lone signal go with the variables. */
export function metadataAttributes({ bandLimit, spin, antipodal, details = {} }: Metadata): Attributes {
  const { variable, units, ...rest } = details;
  return { Conventions: "CF-1.8", [METADATA]: JSON.stringify({ bandLimit, spin, antipodal, details: rest }) };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What {@link metadataAttributes} wrote, or nothing for another program's file. */
export function readMetadata(file: Attributed): Metadata {
  const text = file.text(METADATA) ?? "{}";
  const stated = parsed(text);
  if (isRecord(stated)) {
    const { bandLimit, spin, antipodal, details = {} } = stated;
    const isSound =
      [bandLimit, spin].every((value) => value === undefined || Number.isInteger(value)) &&
      ["undefined", "boolean"].includes(typeof antipodal) &&
      isRecord(details) &&
      Object.values(details).every((value) => typeof value === "string" || typeof value === "number");
    const known = Object.entries({ bandLimit, spin, antipodal, details }).filter(([, value]) => value !== undefined);
    if (isSound) return Object.fromEntries(known) as Metadata;
  }
  throw new FormatError(`The attribute ${METADATA} is damaged: ${excerpt(text)}. Remove it, or write the file again.`);
}
