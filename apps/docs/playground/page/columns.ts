// The lists that say what each column of a table holds.
import { type ColumnOutline, type ColumnUse, roleOf } from "@optisphere/formats/engine";

export const COLUMN_USES: Record<ColumnUse, string> = {
  values: "Values",
  weight: "Weights",
  none: "Left out",
  latitude: "Latitude",
  longitude: "Longitude",
  elevation: "Elevation",
  azimuth: "Azimuth",
  colatitude: "Colatitude",
  theta: "θ, from the pole",
  phi: "φ, eastward",
  x: "x",
  y: "y",
  z: "z",
  l: "Degree l",
  m: "Order m",
  "angle part": "Part of an angle",
};

function nameFor({ heading }: ColumnOutline, place: number, use: ColumnUse): string {
  if (use !== "values") return use === "none" ? "skip" : use;
  const isFree = /^[^,`]+$/.test(heading) && !roleOf(heading) && !/^(?:weight|skip)\b/i.test(heading);
  return isFree ? heading : `value${place + 1}`;
}

/** The names that read one column in a new way. A column that had that use is left out, unless both hold values. */
export function renamed(columns: readonly ColumnOutline[], changed: number, use: ColumnUse): string[] {
  return columns.map((column, place) => {
    if (place === changed) return nameFor(column, place, use);
    // In lat,lon,elevation the last holds values, and its name must not claim the use too.
    const isDisplaced = use !== "values" && (column.use === use || roleOf(column.name) === use);
    if (!isDisplaced) return column.name;
    return column.use === "values" ? `value${place + 1}` : "skip";
  });
}
