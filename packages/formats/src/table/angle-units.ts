import { excerpt, FormatError } from "../format-error.js";
import { angleUnit, parseColumnName, reversedBy } from "./column-names.js";
import type { Key } from "./layout.js";
import type { TableReadOptions } from "./options.js";
import type { Table } from "./table.js";

export type AngleUnit = NonNullable<TableReadOptions["angles"]>;

/** π, π/2 and 2π to one decimal are within this of themselves. */
const SLACK = 0.05;

function statedUnit({ header }: Table, { column }: Key): AngleUnit | undefined {
  const { unit } = parseColumnName(header[column]);
  const known = unit === undefined ? undefined : angleUnit(unit);
  if (unit === undefined || known !== undefined) return known;
  throw new FormatError(
    `Column ${excerpt(header[column])} has a unit that is not known. Expected deg or rad, counted north or east.`,
  );
}

/** −1 for a latitude that is counted south or a longitude that is counted west, and else 1. */
export function senseOf({ header }: Table, { role, column }: Key): number {
  const reversed = reversedBy(parseColumnName(header[column]).unit ?? "");
  if (reversed === undefined) return 1;
  if (reversed === role) return -1;
  throw new FormatError(
    `Column ${excerpt(header[column])} has the unit of a ${reversed}. Correct its name or its unit.`,
  );
}

function firstBeyond(values: Float64Array, limit: number): number {
  for (let row = 0; row < values.length; row++) if (Math.abs(values[row]) > limit) return row;
  return -1;
}

/** theta and phi are radians unless something says otherwise. */
function unitOfThetaPhi(
  { columns, lines }: Table,
  [north, east]: readonly Key[],
  options: TableReadOptions,
): AngleUnit {
  const row = firstBeyond(columns[north.column], Math.PI + SLACK);
  if (row >= 0) {
    throw new FormatError(
      `theta is ${columns[north.column][row]}. Expected a colatitude in radians, from 0 to π. Are the angles in degrees?`,
      { line: lines[row], setting: ["angles", "degrees"] },
    );
  }
  if (firstBeyond(columns[east.column], 6 * Math.PI) >= 0 && firstBeyond(columns[east.column], 360) < 0) {
    options.onWarning?.(
      "The angles were read as radians, though phi makes several turns. If they are degrees, set the angles' unit.",
    );
  }
  return "radians";
}

/** Angles with other names are degrees, unless all are small enough to be radians. */
function unitOfNamedAngles({ columns, header, saysDegrees }: Table, [north, east]: readonly Key[]): AngleUnit {
  const [first, second] = [columns[north.column], columns[east.column]];
  const northLimit = north.role === "latitude" || north.role === "elevation" ? Math.PI / 2 : Math.PI;
  const isLarge = firstBeyond(first, northLimit + SLACK) >= 0 || firstBeyond(second, 4 * Math.PI) >= 0;
  if (saysDegrees || isLarge || (first.every(Number.isInteger) && second.every(Number.isInteger))) return "degrees";
  throw new FormatError(
    `Columns ${excerpt(header[north.column])} and ${excerpt(header[east.column])} have no unit, and their angles ` +
      "are small enough to be radians as well as degrees.",
    { setting: ["angles", "degrees or radians"] },
  );
}

/** The units of a table's two angles: what the file says, or else `options.angles`, or else what is not in doubt. */
export function angleUnits(table: Table, keys: readonly Key[], options: TableReadOptions): [AngleUnit, AngleUnit] {
  const [first, second] = keys.map((key) => statedUnit(table, key));
  const shared =
    first ??
    second ??
    (table.hasDegreeSigns ? "degrees" : options.angles) ??
    (keys[1].role === "phi" && keys[0].role === "theta"
      ? unitOfThetaPhi(table, keys, options)
      : unitOfNamedAngles(table, keys));
  if (options.angles !== undefined && options.angles !== shared) {
    options.onWarning?.(`The table marks its angles as ${shared}, so they were not read as ${options.angles}.`);
  }
  return [first ?? shared, second ?? shared];
}

/** Dividing first makes 180° exactly π. */
export const radiansOf = (degrees: number): number => (degrees / 180) * Math.PI;

/** Dividing first makes π exactly 180°. */
export const degreesOf = (radians: number): number => (radians / Math.PI) * 180;
