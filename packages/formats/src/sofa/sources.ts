import type { Points, Rounding } from "@optisphere/sampling";
import { FormatError } from "../format-error.js";
import { degreesOf, radiansOf } from "../table/angle-units.js";
import { roundingOf } from "../table/rounding.js";
import { readVariable } from "./header.js";
import type { NetcdfFile } from "./netcdf/netcdf-file.js";
import { readPositions, type Vector } from "./positions.js";

/** Where the source of each measurement is, as the listener sees it. */
export interface Sources extends Points {
  readonly distance: Float64Array;
}

const TURN = 2 * Math.PI;
const MAX_EMITTERS = 1024;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The sources in the listener's frame, whether it was the source or the listener that moved. */
export function readSources(file: NetcdfFile, measurements: number): Sources {
  requireCentredEmitters(file, measurements);
  const shapes = [measurements, 1].map((rows) => [rows, 3]);
  const optional = (name: string, standard: Vector, described = name): Vector[] =>
    file.has(name) ? readPositions(file, name, shapes, described) : [standard];
  const upHasType = !file.has("ListenerView") || (file.has("ListenerUp") && file.text("Type", "ListenerUp"));
  const variables = [
    readPositions(file, "SourcePosition", shapes),
    optional("ListenerPosition", [0, 0, 0]),
    optional("ListenerView", [1, 0, 0]),
    optional("ListenerUp", [0, 0, 1], upHasType ? "ListenerUp" : "ListenerView"),
  ];
  const [theta, phi, distance] = [0, 1, 2].map(() => new Float64Array(measurements));
  for (let m = 0; m < measurements; m++) {
    const [source, listener, view, up] = variables.map((rows) => rows[m] ?? rows[0]);
    const offset: Vector = [source[0] - listener[0], source[1] - listener[1], source[2] - listener[2]];
    const [x, y, z] = listenerAxes(view, up, m).map((axis) => dot(axis, offset) / Math.hypot(...axis));
    distance[m] = Math.hypot(x, y, z);
    if (!(distance[m] > 0 && Number.isFinite(distance[m]))) {
      throw new FormatError(
        `The source of measurement ${m} is ${distance[m]} m from the listener, so it has no direction. ` +
          "Check SourcePosition and ListenerPosition.",
      );
    }
    theta[m] = Math.atan2(Math.hypot(x, y), z);
    phi[m] = (Math.atan2(y, x) + TURN) % TURN;
  }
  return { theta, phi, distance };
}

/** How coarsely the directions were typed in degrees, so that they can be snapped to a grid. */
export function roundingOfDirections({ theta, phi }: Points): Rounding | undefined {
  // Eleven decimals undo the way through radians.
  const typed = (angle: number): number => Number(degreesOf(angle).toFixed(11));
  const elevations = theta.map((angle) => typed(Math.PI / 2 - angle));
  const rounding = { theta: radiansOf(roundingOf(elevations)), phi: radiansOf(roundingOf(phi.map(typed))) };
  return rounding.theta > 0 || rounding.phi > 0 ? rounding : undefined;
}

/** Front, left and up, of any length. */
function listenerAxes(view: Vector, up: Vector, measurement: number): Vector[] {
  const left = cross(up, view);
  if (Math.hypot(...left) > 1e-6 * Math.hypot(...up) * Math.hypot(...view)) return [view, left, cross(view, left)];
  throw new FormatError(
    `ListenerView and ListenerUp of measurement ${measurement} are zero or parallel, so they give no orientation. ` +
      "Expected two directions in the Type of ListenerView, such as 1 0 0 and 0 0 1 in cartesian.",
  );
}

function requireCentredEmitters(file: NetcdfFile, measurements: number): void {
  if (!file.has("EmitterPosition")) return;
  const emitters = Math.min(file.shape("EmitterPosition")[0] ?? 1, MAX_EMITTERS);
  const shapes = [
    [emitters, 3, 1],
    [emitters, 3],
    [1, 3, measurements],
  ];
  if (readVariable(file, "EmitterPosition", shapes).every((value) => value === 0)) return;
  throw new FormatError(
    "EmitterPosition is not zero, so the sound does not come from SourcePosition. " +
      "Save each direction as a measurement with its own SourcePosition.",
  );
}
