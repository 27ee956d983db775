// What was read from a user's file, in words.
import type { SamplesDocument } from "@optisphere/formats";
import { roleOf, type TableOutline } from "@optisphere/formats/engine";
import { type Grid, GridRecognitionError, sampleCount } from "@optisphere/sampling";
import { identifyGrid } from "@optisphere/workflows";
import { nameOfRow } from "@optisphere/workflows/documents/engine";
import { describeIdentity, gridOrFault } from "@optisphere/workflows/engine";
import type { Reading } from "../protocol.js";
import type { ChosenSignal } from "./read-file.js";

type Outline = Exclude<TableOutline, { refusal: unknown }>;

const ITEMS_NAMED = 5;
const EXCERPT_LENGTH = 24;

/** The grid that a file's points form, or would form with one point more. */
export function gridBehind(table: SamplesDocument): Grid | undefined {
  const found = gridOrFault(table);
  if (!(found instanceof Error)) return found.grid;
  const { cause } = found;
  if (!(cause instanceof GridRecognitionError && cause.problem === "missing" && cause.point)) return undefined;
  const { theta, phi } = table.points;
  const points = {
    theta: Float64Array.from([...theta, cause.point.theta]),
    phi: Float64Array.from([...phi, cause.point.phi]),
  };
  const mended = gridOrFault({ kind: "points", points, metadata: table.metadata, rounding: table.rounding });
  return mended instanceof Error ? undefined : mended.grid;
}

function describeGrid(grid: Grid | undefined): string {
  if (!grid) return "None recognised";
  const kind = describeIdentity(identifyGrid(grid)).replace("optimal-dimensionality", "the paper's");
  return `${kind}: ${sampleCount(grid)} points for L = ${grid.bandLimit}`;
}

function listed(items: readonly string[]): string {
  const rest = items.length - ITEMS_NAMED;
  return items.slice(0, ITEMS_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function describeSkipped(table: SamplesDocument, { skipped }: Outline): string {
  const { points, values, weights, complex } = table;
  const noRows = skipped.map(({ line, text }) => {
    return `line ${line} (“${text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text}”)`;
  });
  const unused = [...points.theta.keys()].flatMap((row) => {
    const isMissing = values.subarray(...(complex ? [2 * row, 2 * row + 2] : [row, row + 1])).some(Number.isNaN);
    const lack = isMissing ? "value" : weights?.[row] === 0 ? "weight" : undefined;
    return lack ? [`${nameOfRow(table, row)} (no ${lack})`] : [];
  });
  return listed([...noRows, ...unused]) || "None";
}

function describePosition({ angles }: SamplesDocument, { columns }: Outline): string {
  if (columns.some(({ use }) => use === "x")) return "x, y, z";
  const withUnits = angles?.map(({ name, scale }) => `${name} in ${Math.abs(scale) === 1 ? "radians" : "degrees"}`);
  return withUnits?.join(", ") ?? "theta in radians, phi in radians";
}

/** The settings outlast an edit of the file, and come with a link, so they may no longer suit its columns. */
export function overruledHeadings(columns: TableOutline["columns"]): string[] {
  return columns.flatMap(({ heading, name, use }) => {
    const isOverruled = roleOf(name) === use && roleOf(heading) !== undefined && roleOf(heading) !== use;
    return isOverruled ? [`The column "${heading}" is read as ${use}, as set under “Columns”.`] : [];
  });
}

/** The facts of one signal of a file. */
export function describeFile({ table, names, name }: ChosenSignal, outline: Outline, grid?: Grid): Reading["facts"] {
  const others = names.filter((other) => other !== name);
  const values = ["Values", others.length > 0 ? `${name} (not used: ${listed(others)})` : name] as const;
  if (table.kind === "coefficients") {
    return [["Coefficients", `In the convention ${table.metadata.convention ?? "complex"}`], values];
  }
  return [
    ["Rows", `${table.points.theta.length}${table.weights ? ", with weights" : ""}`],
    ["Rows skipped", describeSkipped(table, outline)],
    ["Position", describePosition(table, outline)],
    values,
    ["Grid", describeGrid(grid)],
  ];
}
