// Latitude and longitude, after sections 4.1, 4.2 and 5 of the CF conventions.
import type { Points } from "@optisphere/sampling";
import { excerpt, FormatError } from "../format-error.js";
import { meshPoints } from "../mesh.js";
import { degreesOf, radiansOf } from "../table/angle-units.js";
import type { Dataset, Variable } from "./dataset.js";
import { readWhole } from "./unpack.js";

/** The variables that say where another one's values are. */
export interface Axes {
  readonly latitude: Variable;
  readonly longitude: Variable;
  /** The dimensions that they span: one each, or the same ones for a list of points or a curved grid. */
  readonly dimensions: readonly string[];
}

const SIGNS = {
  latitude: { units: /^degrees?_?n(?:orth)?$/i, name: /^lat(?:itude)?s?$/i, plain: "y", most: 90 },
  longitude: { units: /^degrees?_?e(?:ast)?$/i, name: /^lon(?:g|gitude)?s?$/i, plain: "x", most: 720 },
} as const;
type Role = keyof typeof SIGNS;

/** Single precision, after a sum of many steps, can overshoot a pole by this many degrees. */
const OVERSHOOT = 1e-3;

/** How surely a variable is this coordinate: 2 if it says so, 1 for GMT's bare x or y, or else 0. */
function sureness(variable: Variable, role: Role): number {
  const { units, name, plain } = SIGNS[role];
  const [unit, standard] = [variable.text("units"), variable.text("standard_name")];
  if (units.test(unit ?? "") || standard === role) return 2;
  if (standard !== undefined || !/^(?:deg(?:rees?)?|rad(?:ians?)?|)$/i.test(unit ?? "")) return 0;
  return name.test(variable.name) ? 2 : Number(variable.name === plain);
}

/** The variables that lie on latitudes and longitudes, each with its axes. */
export function locatedVariables({ variables }: Dataset): { variable: Variable; axes: Axes }[] {
  const [latitudes, longitudes] = (["latitude", "longitude"] as const).map((role) =>
    [2, 1].flatMap((level) => variables.filter((each) => each.shape.length > 0 && sureness(each, role) === level)),
  );
  const bounds = variables.map((variable) => variable.text("bounds"));
  return variables.flatMap((variable) => {
    if (latitudes.includes(variable) || longitudes.includes(variable) || bounds.includes(variable.name)) return [];
    const isOwn = ({ dimensions }: Variable): boolean => dimensions.every((name) => variable.dimensions.includes(name));
    const [latitude, longitude] = [latitudes.find(isOwn), longitudes.find(isOwn)];
    if (latitude === undefined || longitude === undefined) return [];
    const isShared = latitude.dimensions.join("/") === longitude.dimensions.join("/");
    const dimensions = isShared ? latitude.dimensions : [...latitude.dimensions, ...longitude.dimensions];
    const isDistinct = new Set(variable.dimensions).size === variable.dimensions.length;
    const isUsable = isDistinct && dimensions.length <= 2 && new Set(dimensions).size === dimensions.length;
    return isUsable ? [{ variable, axes: { latitude, longitude, dimensions } }] : [];
  });
}

function degreesIn(variable: Variable, role: Role): Float64Array {
  const { most } = SIGNS[role];
  const stored = readWhole(variable);
  const angles = /^rad/i.test(variable.text("units") ?? "") ? stored.map(degreesOf) : stored;
  const bad = angles.find((angle) => !(Math.abs(angle) <= most + OVERSHOOT));
  if (bad === undefined) return angles.map((angle) => Math.max(-most, Math.min(most, angle)));
  throw new FormatError(`${excerpt(variable.name)} holds ${bad}. Expected a ${role} in degrees, within ±${most}.`);
}

/** The points, in the order of the axes' dimensions. Check their number first. */
export function readPoints({ latitude, longitude, dimensions }: Axes, onWarning?: (message: string) => void): Points {
  const [latitudes, longitudes] = [degreesIn(latitude, "latitude"), degreesIn(longitude, "longitude")];
  if (sureness(latitude, "latitude") < 2 || sureness(longitude, "longitude") < 2) {
    onWarning?.("The file does not say what x and y are. They are read as longitude and latitude, in degrees.");
  }
  if (dimensions.length > latitude.dimensions.length) return meshPoints({ latitudes, longitudes });
  return { theta: latitudes.map((angle) => radiansOf(90 - angle)), phi: longitudes.map(radiansOf) };
}
