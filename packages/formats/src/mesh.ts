import type { Points } from "@optisphere/sampling";
import { degreesOf, radiansOf } from "./table/angle-units.js";

/** Every pairing of some latitudes and longitudes, in degrees. A row has one latitude. */
export interface Mesh {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
}

/** Angles closer than a billionth of a degree are one. */
const STEPS_PER_DEGREE = 1e9;

/** A mesh's points, row by row. */
export function meshPoints({ latitudes, longitudes }: Mesh): Points {
  const width = longitudes.length;
  const row = longitudes.map(radiansOf);
  const [theta, phi] = [new Float64Array(latitudes.length * width), new Float64Array(latitudes.length * width)];
  for (const [j, latitude] of latitudes.entries()) {
    theta.fill(radiansOf(90 - latitude), j * width, (j + 1) * width);
    phi.set(row, j * width);
  }
  return { theta, phi };
}

/** The distinct angles in degrees, rising unless they come falling, and each given one's place among them. */
function axisOf(radians: Float64Array): { degrees: Float64Array; places: Uint32Array } {
  const keyOf = (angle: number): number => Math.round(degreesOf(angle) * STEPS_PER_DEGREE);
  const firsts = new Map<number, number>();
  for (const angle of radians) if (!firsts.has(keyOf(angle))) firsts.set(keyOf(angle), angle);
  const angles = Float64Array.from(firsts.values());
  if (angles.some((angle, i) => i > 0 && angle > angles[i - 1])) angles.sort();
  const placeOf = new Map(Array.from(angles, (angle, i) => [keyOf(angle), i]));
  const places = new Uint32Array(radians.length).map((_, i) => placeOf.get(keyOf(radians[i])) ?? 0);
  return { degrees: angles.map(degreesOf), places };
}

/** The mesh that the points fill, once each and in any order, and each one's place on it. */
export function meshOf({ theta, phi }: Points): (Mesh & { readonly places: Uint32Array }) | undefined {
  const [rows, columns] = [axisOf(theta), axisOf(phi)];
  const width = columns.degrees.length;
  if (rows.degrees.length * width !== theta.length) return undefined;
  const places = rows.places.map((row, i) => row * width + columns.places[i]);
  const isFilled = new Uint8Array(places.length);
  for (const place of places) isFilled[place] = 1;
  if (isFilled.includes(0)) return undefined;
  // Radians leave 0.125° as 0.12500000000000003°, which other programs would not find by its label.
  const tidy = (degrees: number): number => Number(degrees.toFixed(12));
  return { latitudes: rows.degrees.map((angle) => tidy(90 - angle)), longitudes: columns.degrees.map(tidy), places };
}
