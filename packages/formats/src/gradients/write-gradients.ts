import { gridPoints, vectorsOfPoints } from "@optisphere/sampling";
import type { DataDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { encodeLines } from "../text/lines.js";
import { B0_THRESHOLD } from "./gradient-table.js";
import type { GradientWriteOptions } from "./options.js";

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
