import type { Points, Rounding } from "@optisphere/sampling";
import { FormatError } from "../format-error.js";
import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { degreesOf, radiansOf } from "../table/angle-units.js";
import { roundingOf } from "../table/rounding.js";
import { readVariable } from "./header.js";
import { readPositions, type Vector } from "./positions.js";

/** Where the source of each measurement is, as the listener sees it. */
export interface Sources extends Points {
  /** In metres, or 0 where the file gives only a direction. */
  readonly distance: Float64Array;
}

const TURN = 2 * Math.PI;
const MAX_EMITTERS = 1024;
const MAX_EMITTER_ROWS = 2 ** 20;
const ORIGIN: Vector = [0, 0, 0];
const FRONT: Vector = [1, 0, 0];
const UP: Vector = [0, 0, 1];
/** Directions are typed with about three digits. */
const ROUNDING = 1e-2;

const isZero = (vector: Vector): boolean => vector.every((value) => value === 0);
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
  const views = file.has("ListenerView") ? readPositions(file, "ListenerView", shapes, { isDirection: true }) : [FRONT];
  const variables = [
    readPositions(file, "SourcePosition", shapes),
    readPositions(file, "SourcePosition", shapes, { isDirection: true }),
    file.has("ListenerPosition") ? readPositions(file, "ListenerPosition", shapes) : [ORIGIN],
    views,
    file.has("ListenerUp") ? readUps(file, shapes, views) : [UP],
  ];
  const [theta, phi, distance] = [0, 1, 2].map(() => new Float64Array(measurements));
  for (let m = 0; m < measurements; m++) {
    const [source, bearing, listener, view, up] = variables.map((rows) => rows[m] ?? rows[0]);
    const isUnplaced = isZero(source) && isZero(listener);
    const offset: Vector = isUnplaced
      ? bearing
      : [source[0] - listener[0], source[1] - listener[1], source[2] - listener[2]];
    const [x, y, z] = listenerAxes(view, up, m).map((axis) => dot(axis, offset) / Math.hypot(...axis));
    const length = Math.hypot(x, y, z);
    if (!(length > 0 && Number.isFinite(length))) {
      throw new FormatError(
        `The source of measurement ${m} is ${length} m from the listener, so it has no direction. ` +
          "Check SourcePosition and ListenerPosition.",
      );
    }
    distance[m] = isUnplaced ? 0 : length;
    theta[m] = Math.atan2(Math.hypot(x, y), z);
    phi[m] = (Math.atan2(y, x) + TURN) % TURN;
  }
  return { theta, phi, distance };
}

/**
 * SOFA gives ListenerUp the Type of ListenerView. But writers leave its cartesian default, 0 0 1, beside a spherical
 * view, where it would mean the front. So unit vectors are cartesian, unless only angles make them square to the view.
 */
function readUps(file: NetcdfFile, shapes: readonly (readonly number[])[], views: readonly Vector[]): Vector[] {
  const read = (described: string): Vector[] =>
    readPositions(file, "ListenerUp", shapes, { described, isDirection: true });
  const own = read("ListenerUp");
  if (!file.has("ListenerView") || file.text("Type", "ListenerUp")) return own;
  const inherited = read("ListenerView");
  if (own.some((up) => Math.abs(Math.hypot(...up) - 1) > ROUNDING)) return inherited;
  const isSquare = (ups: readonly Vector[]): boolean =>
    (ups.length > views.length ? ups : views).every((_, m) => {
      const [view, up] = [views[m] ?? views[0], ups[m] ?? ups[0]];
      return Math.abs(dot(view, up)) <= ROUNDING * Math.hypot(...view) * Math.hypot(...up);
    });
  return isSquare(inherited) && !isSquare(own) ? inherited : own;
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
    [Math.min(emitters, Math.ceil(MAX_EMITTER_ROWS / measurements)), 3, measurements],
  ];
  const values = readVariable(file, "EmitterPosition", shapes);
  const step = file.shape("EmitterPosition")[2] ?? 1;
  const isSpherical = file.text("Type", "EmitterPosition")?.toLowerCase() === "spherical";
  const isAngle = (index: number): boolean => isSpherical && Math.floor(index / step) % 3 < 2;
  if (values.every((value, index) => value === 0 || isAngle(index))) return;
  throw new FormatError(
    "EmitterPosition is not zero, so the sound does not come from SourcePosition. " +
      "Save each direction as a measurement with its own SourcePosition.",
  );
}
