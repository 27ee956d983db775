import { excerpt, FormatError } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { readVariable } from "./header.js";
import { unitSize } from "./units.js";

/** x to the front, y to the left and z up, in metres. */
export type Vector = readonly [number, number, number];

/** How to take a variable's rows. */
interface Reading {
  /** The variable that has its Type and Units. */
  readonly described?: string;
  /** Whether only the direction counts, which spherical coordinates give even with a radius of 0. */
  readonly isDirection?: boolean;
}

/** The rows of a variable of positions. */
export function readPositions(
  file: NetcdfFile,
  name: string,
  shapes: readonly (readonly number[])[],
  { described = name, isDirection = false }: Reading = {},
): Vector[] {
  const values = readVariable(file, name, shapes);
  const toVector = coordinates(file, described, isDirection);
  // A third dimension counts measurements. The first stands for all.
  const [rows, , step = 1] = file.shape(name);
  return Array.from({ length: rows }, (_, row) =>
    toVector([values[3 * row * step], values[(3 * row + 1) * step], values[(3 * row + 2) * step]]),
  );
}

function coordinates(file: NetcdfFile, name: string, isDirection: boolean): (row: Vector) => Vector {
  const units = file.text("Units", name)?.split(/[\s,]+/) ?? [];
  // Without a Type, the units tell, or else SOFA's default does.
  const isAngular = units.length === 0 ? name === "SourcePosition" : /^(deg|rad|°)/i.test(units[0]);
  const type = file.text("Type", name)?.toLowerCase() ?? (isAngular ? "spherical" : "cartesian");
  if (type === "cartesian") {
    const [x, y, z] = [0, 1, 2].map((axis) => unitSize(name, "metre", units[axis] ?? units[0]));
    return (row: Vector): Vector => [row[0] * x, row[1] * y, row[2] * z];
  }
  if (type !== "spherical") {
    throw new FormatError(`${name} has the Type ${excerpt(type)}. Expected cartesian or spherical.`);
  }
  const angles = [0, 1].map((axis) => unitSize(name, "degree", units[axis] ?? units[0]));
  const metre = unitSize(name, "metre", units[2]);
  return (row: Vector): Vector => {
    const [azimuth, elevation, radius] = [
      row[0] * angles[0],
      row[1] * angles[1],
      row[2] * metre || Number(isDirection),
    ];
    if (radius < 0) throw new FormatError(`${name} has the distance ${row[2]}. Expected 0 or more.`);
    const flat = radius * Math.cos(elevation);
    return [flat * Math.cos(azimuth), flat * Math.sin(azimuth), radius * Math.sin(elevation)];
  };
}
