import { gridPoints, vectorsOfPoints } from "@optisphere/sampling";
import type { DataDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { encodeLines } from "../text/lines.js";
import { B0_THRESHOLD, type GradientTable } from "./gradient-table.js";
import { transposed } from "./number-rows.js";
import type { GradientWriteOptions } from "./options.js";
import { siemensLines } from "./siemens.js";

const DEFAULT_B_VALUE = 1000;
const MAX_VOLUMES = 2 ** 16;
/** Fixed-point numbers suit the simplest parsers, and twelve decimals are far beyond any scanner. */
const DECIMALS = 12;

/** A row x, y, z, b for each volume: first those with b = 0, then the document's points. */
export function gradientRows(document: DataDocument, options: GradientWriteOptions = {}): number[][] {
  const { bValue = DEFAULT_B_VALUE, b0Volumes = 0 } = options;
  if (document.kind !== "grid" && document.kind !== "points") {
    throw new FormatError(`A gradient table holds a grid or points, not ${document.kind}.`);
  }
  if (document.kind === "points" && document.metadata.details?.frame !== undefined) {
    throw new FormatError(
      "These directions come from a gradient table, and a copy would lose its frame and b-values. " +
        "Convert tables with their image at hand, as MRtrix3's mrinfo does.",
    );
  }
  if (!(Number.isFinite(bValue) && bValue > B0_THRESHOLD)) {
    throw new FormatError(`The b-value is ${bValue}, but up to ${B0_THRESHOLD} counts as b = 0. Give it in s/mm².`);
  }
  const points = document.kind === "grid" ? gridPoints(document.grid) : document.points;
  if (!(Number.isInteger(b0Volumes) && b0Volumes >= 0 && b0Volumes + points.theta.length <= MAX_VOLUMES)) {
    throw new FormatError(
      `A table holds up to ${MAX_VOLUMES} volumes, not ${points.theta.length} directions and ${b0Volumes} with b = 0.`,
    );
  }
  const unweighted = Array.from({ length: b0Volumes }, () => [0, 0, 0, 0]);
  return [...unweighted, ...vectorsOfPoints(points).map((vector) => [...vector, bValue])];
}

export function encodeRows(rows: readonly (readonly number[])[]): Iterable<Uint8Array<ArrayBuffer>> {
  const text = (value: number): string =>
    value
      .toFixed(DECIMALS)
      .replace(/\.0+$|(?<=\.\d*[1-9])0+$/, "")
      .replace(/^-0$/, "0");
  return encodeLines(rows.map((row) => row.map(text).join(" ")));
}

/** An MRtrix table, either of FSL's two files, or a Siemens `.dvs` vector set. */
export type GradientFileKind = "mrtrix" | "bvecs" | "bvals" | "siemens";

/**
 * A table of unit vectors and b-values as a file. The vectors are written as they are, with no change of frame.
 *
 * @example
 * await writeFile("scheme.dvs", writeGradients(designScheme([{ bValue: 3000, directions: 60 }]), "siemens"));
 */
export function writeGradients(
  { vectors, bValues }: Pick<GradientTable, "vectors" | "bValues">,
  kind: GradientFileKind,
): Iterable<Uint8Array<ArrayBuffer>> {
  if (vectors.length !== bValues.length || vectors.length < 1 || vectors.length > MAX_VOLUMES) {
    throw new FormatError(
      `A table holds 1 to ${MAX_VOLUMES} vectors with a b-value each, not ${vectors.length} with ${bValues.length}.`,
    );
  }
  const rows = vectors.map((vector, volume) => [...vector, bValues[volume]]);
  const bad = rows.findIndex((row) => row.length !== 4 || !row.every(Number.isFinite) || row[3] < 0);
  if (bad >= 0)
    throw new FormatError(`Entry ${bad + 1} is ${rows[bad]}, but must be finite x, y, z and a b of 0 or more.`);
  if (kind === "mrtrix") return encodeRows(rows);
  if (kind === "bvecs") return encodeRows(transposed(vectors));
  if (kind === "bvals") return encodeRows([bValues]);
  if (kind === "siemens") return encodeLines(siemensLines(rows));
  throw new FormatError(`The kind of file must be mrtrix, bvecs, bvals or siemens, got ${kind}.`);
}
