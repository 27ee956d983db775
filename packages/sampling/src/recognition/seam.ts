import type { Points } from "../grid.js";
import type { Band } from "./bands.js";
import { TURN } from "./longitudes.js";
import type { Tolerances } from "./tolerances.js";

/** The easternmost row, if it is one turn from the westernmost. */
function seamRow({ phi }: Points, { theta, rows }: Band, tolerances: Tolerances): number | undefined {
  let [west, east] = [rows[0], rows[0]];
  for (const row of rows) {
    if (phi[row] < phi[west]) west = row;
    if (phi[row] > phi[east]) east = row;
  }
  // A ring with no seam falls a whole step short of a turn, which a wide tolerance must not hide.
  const reach = Math.min(2 * tolerances.phi(theta, rows.length), Math.PI / rows.length);
  return Math.abs(phi[east] - phi[west] - TURN) < reach ? east : undefined;
}

function without(rows: Uint32Array, row: number | undefined): Uint32Array {
  if (row === undefined) return rows;
  const at = rows.indexOf(row);
  return rows
    .slice()
    .copyWithin(at, at + 1)
    .subarray(0, -1);
}

/**
 * The bands with their repeated meridian set aside, as in maps that hold both 0° and 360°. That is a layout only if
 * most rings have it. On a few, it is a repeated row like any other.
 */
export function withoutSeam(points: Points, bands: Band[], tolerances: Tolerances): Band[] {
  const seams = bands.map((band) => seamRow(points, band, tolerances));
  const wide = bands.filter(({ rows }) => rows.length > 1);
  if (2 * seams.filter((seam) => seam !== undefined).length <= wide.length) return bands;
  return bands.map((band, j) => ({ ...band, rows: without(band.rows, seams[j]), seam: seams[j] }));
}
