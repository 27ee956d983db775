import type { Points, Rounding } from "@optisphere/sampling";
import type { TableAngle } from "../document.js";
import { excerpt, FormatError } from "../format-error.js";
import { type AngleUnit, angleUnits, radiansOf, senseOf } from "./angle-units.js";
import { parseColumnName } from "./column-names.js";
import type { Key, Layout } from "./layout.js";
import type { TableReadOptions } from "./options.js";
import { roundingOf } from "./rounding.js";
import { fullColumn, type Table } from "./table.js";

/** A table's positions in radians, and how far rounding may have moved them. */
export interface Positions {
  readonly points: Points;
  readonly rounding?: Rounding;
  readonly angles?: readonly [theta: TableAngle, phi: TableAngle];
}

type RoundedPositions = Positions & { readonly rounding: Rounding };

const HALF_TURN = { degrees: 180, radians: Math.PI };
/** π in single precision is this close to π. */
const SINGLE_PRECISION = 1e-6;

/** Turns a table's key columns into colatitudes and longitudes. */
export function tablePositions(table: Table, layout: Layout, options: TableReadOptions): Positions {
  const columns = layout.keys.map(({ column }) => fullColumn(table, column));
  const { rounding, ...positions } =
    columns.length === 3 ? fromVectors(table, layout, columns) : fromAngles(table, layout.keys, columns, options);
  return Object.values(rounding).some((error) => error > 0) ? { ...positions, rounding } : positions;
}

function toRadians(angle: number, unit: AngleUnit): number {
  return unit === "radians" ? angle : radiansOf(angle);
}

function fromAngles(
  table: Table,
  keys: readonly Key[],
  [north, east]: readonly Float64Array[],
  options: TableReadOptions,
): RoundedPositions {
  const [northUnit, eastUnit] = angleUnits(table, keys, options);
  const rounding = { theta: toRadians(roundingOf(north), northUnit), phi: toRadians(roundingOf(east), eastUnit) };
  const fromEquator = keys[0].role === "latitude" || keys[0].role === "elevation";
  const [northSense, eastSense] = keys.map((key) => senseOf(table, key));
  if (
    table.hasDegreeSigns &&
    [north, east].some((angles, i) => senseOf(table, keys[i]) < 0 && angles.some((a) => a < 0))
  ) {
    throw new FormatError("Both the header and the cells say which way angles are counted. Keep one of the two.");
  }
  const halfTurn = HALF_TURN[northUnit];
  // Rounding takes a pole past its end only in radians, as in 3.142.
  const slack = SINGLE_PRECISION + (northUnit === "radians" ? Math.min(rounding.theta, 0.05) : 0);

  const points = { theta: new Float64Array(north.length), phi: new Float64Array(north.length) };
  for (let row = 0; row < north.length; row++) {
    const theta = toRadians(fromEquator ? halfTurn / 2 - northSense * north[row] : north[row], northUnit);
    if (theta < -SINGLE_PRECISION - (fromEquator ? slack : 0) || theta > Math.PI + slack) {
      throw offTheSphere(table, keys[0], row, northUnit, fromEquator);
    }
    points.theta[row] = theta < 0 ? 0 : Math.min(theta, Math.PI);
    points.phi[row] = toRadians(eastSense * east[row], eastUnit);
  }
  if (keys[0].role === "theta" && northUnit === "radians" && eastUnit === "radians") return { points, rounding };
  const angle = (key: Key, unit: AngleUnit, origin: number, sense: number): TableAngle => ({
    name: parseColumnName(table.header[key.column]).bare,
    origin,
    scale: (sense * HALF_TURN[unit]) / Math.PI,
  });
  const theta = fromEquator
    ? angle(keys[0], northUnit, (northSense * halfTurn) / 2, -northSense)
    : angle(keys[0], northUnit, 0, 1);
  return { points, rounding, angles: [theta, angle(keys[1], eastUnit, 0, eastSense)] };
}

function offTheSphere(table: Table, { column }: Key, row: number, unit: AngleUnit, fromEquator: boolean): FormatError {
  const [quarter, half] = unit === "degrees" ? ["90", "180"] : ["π/2", "π"];
  const expected = fromEquator
    ? `an angle from the equator in ${unit}, from −${quarter} to ${quarter}. Are two columns swapped? Name a colatitude theta.`
    : `a colatitude in ${unit}, from 0 at the north pole to ${half}. Are two columns swapped? Name a latitude lat.`;
  const name = excerpt(table.header[column]).slice(1, -1);
  return new FormatError(`${name} is ${table.columns[column][row]}. Expected ${expected}`, { line: table.lines[row] });
}

function fromVectors(table: Table, layout: Layout, [x, y, z]: readonly Float64Array[]): RoundedPositions {
  const units = new Set(layout.keys.flatMap(({ column }) => parseColumnName(table.header[column]).unit ?? []));
  if (units.size > 1) throw new FormatError("Columns x, y and z have different units. Convert them to one.");

  const points = { theta: new Float64Array(x.length), phi: new Float64Array(x.length) };
  const poles: number[][] = [[], []];
  let shortest = Infinity;
  for (let row = 0; row < x.length; row++) {
    const fromAxis = Math.hypot(x[row], y[row]);
    shortest = Math.min(shortest, Math.hypot(fromAxis, z[row]));
    if (shortest === 0) {
      throw new FormatError("x, y and z are all 0, which is no direction. Remove the row.", { line: table.lines[row] });
    }
    points.theta[row] = Math.atan2(fromAxis, z[row]);
    if (fromAxis === 0) poles[z[row] > 0 ? 0 : 1].push(row);
    else points.phi[row] = Math.atan2(y[row], x[row]);
  }
  for (const rows of poles) spreadAroundPole(rows, points.phi, table, layout);
  return { points, rounding: { theta: 0, phi: 0, arc: (Math.sqrt(3) * roundingOf(x, y, z)) / shortest } };
}

/** Two values are the same to rounding if they differ by less than this share of their column's largest. */
const SAME_VALUE = 1e-9;

/**
 * Some grids have a whole ring at a pole, and x, y, z lose its longitudes. If its rows have the same values, it
 * does not matter which is where, so they are spread evenly.
 */
function spreadAroundPole(rows: readonly number[], phi: Float64Array, { columns }: Table, { signals }: Layout): void {
  if (rows.length < 2) return;
  const agree = signals.columns.flat().every((column) => {
    const values = columns[column];
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
    return rows.every((row) => Math.abs(values[row] - values[rows[0]]) <= SAME_VALUE * largest);
  });
  if (agree) for (const [j, row] of rows.entries()) phi[row] = (2 * Math.PI * j) / rows.length;
}
