import { csvFormat, type DataDocument, jsonFormat, npyFormat, tsvFormat } from "@optisphere/formats";
import { findPair } from "@optisphere/workflows/documents/engine";
import { nameList, parseDecimal } from "./options/values.js";
import type { FileFlag, FileFormat } from "./plugin.js";

const COORDINATES: FileFlag = {
  writes: ["points", "samples"],
  syntax: "--coordinates <kind>",
  help: "how to write positions: theta-phi (the default) in radians, other angles in degrees",
  choices: ["theta-phi", "lat-lon", "azimuth-elevation", "xyz"],
  group: "Tables",
};

/** What a NumPy array cannot say for itself. */
const ARRAY_FLAGS: readonly FileFlag[] = [
  {
    reads: ["points", "samples", "coefficients"],
    syntax: "--holds <kind>",
    help: "what an .npy array holds, if its shape is ambiguous",
    choices: ["samples", "coefficients"],
    group: "NumPy arrays",
  },
  {
    reads: ["samples", "coefficients"],
    syntax: "--signal-names <list>",
    help: "names for an .npy array's signals, such as Q,U or T,E,B",
    parse: nameList,
    group: "NumPy arrays",
  },
  ...[
    {
      syntax: "--array-grid <kind>",
      help: "an .npy array is a global map, with a row for each latitude",
      choices: ["cell", "node", "driscoll-healy"],
    },
    { syntax: "--south-first", help: "that map starts in the south" },
    { syntax: "--west <degrees>", help: "the longitude of that map's western edge (default: 0)", parse: longitude },
  ].map((flag): FileFlag => ({ ...flag, reads: ["points", "samples"], writes: ["samples"], group: "NumPy arrays" })),
];

function longitude(text: string): number {
  const degrees = parseDecimal(text);
  if (!Number.isNaN(degrees)) return degrees;
  throw new Error("Expected a longitude in degrees, such as 0 or -180.");
}

/** The formats that belong to no one field. */
export const GENERAL_FORMATS: readonly FileFormat[] = [
  { ...csvFormat, flags: [COORDINATES] },
  { ...tsvFormat, flags: [COORDINATES] },
  { ...jsonFormat, flags: [] },
  {
    ...npyFormat,
    flags: ARRAY_FLAGS,
    beside: (context, path) => async (document) => {
      const flags = flagsToReadBack(document);
      if (flags.length > 0) context.note(`${path} holds numbers only. To read it back here, pass ${flags.join(" ")}.`);
      if (isAntipodal(document)) {
        context.warn(
          `${path} holds numbers only, and cannot say "antipodal: true". Pass --even to "fit" or "estimate", ` +
            "or write CSV or JSON, which keep it.",
        );
      }
    },
  },
];

/** Coefficients show it by their zeros, so only positions need the word. */
function isAntipodal(document: DataDocument): boolean | undefined {
  return document.kind === "grid"
    ? document.grid.antipodal
    : document.kind !== "coefficients" && document.metadata.antipodal;
}

/**
 * The flags without which a NumPy array of this document would read back as another field. A real convention is not
 * among them, because the reader asks for it.
 */
function flagsToReadBack(document: DataDocument): string[] {
  if (document.kind === "grid" || document.kind === "points") return [];
  const { spin, convention, condonShortley } = document.metadata;
  const flags: string[] = [];
  if (spin !== 0 && findPair(document, document.kind)) flags.push(`--signal-names ${document.names?.join(",")}`);
  else if (spin) flags.push(`--spin ${spin}`);
  if (document.kind === "coefficients" && condonShortley === (convention !== "complex")) {
    flags.push(`--from-condon-shortley ${condonShortley ? "yes" : "no"}`);
  }
  return flags;
}
