import { type GeoPermissibleObjects, type GeoProjection, geoEquirectangular, geoOrthographic, geoPath } from "d3-geo";
// @ts-expect-error d3-geo-projection publishes no types.
import { geoMollweide } from "d3-geo-projection";
import type { Point } from "../picture.js";

export const SPHERE = { type: "Sphere" } as const;

/** The equal-area Mollweide projection, filling an ellipse `width` pixels wide and half as high. */
export function mollweide([left, top]: Point, width: number): GeoProjection {
  const projection: GeoProjection = geoMollweide();
  // The unscaled ellipse is 4√2 wide.
  return projection
    .scale(width / (4 * Math.SQRT2))
    .translate([left + width / 2, top + width / 4])
    .precision(0.05);
}

/** Longitude against latitude, in a rectangle `width` pixels wide and half as high. */
export function plateCarree([left, top]: Point, width: number): GeoProjection {
  return geoEquirectangular()
    .scale(width / (2 * Math.PI))
    .translate([left + width / 2, top + width / 4])
    .precision(0.05);
}

/** A globe `width` pixels across, seen from far above a longitude and latitude in degrees, with north up. */
export function orthographic([left, top]: Point, width: number, [longitude, latitude]: Point): GeoProjection {
  return geoOrthographic()
    .rotate([-longitude, -latitude])
    .scale(width / 2)
    .translate([left + width / 2, top + width / 2])
    .precision(0.05);
}

/** The lines and outlines of a GeoJSON object, cut at the map's edge and projected to pixels. */
export function projectLines(projection: GeoProjection, object: GeoPermissibleObjects): Point[][] {
  const lines: Point[][] = [];
  geoPath(projection, {
    beginPath: () => {},
    arc: () => {},
    moveTo: (x, y) => lines.push([[x, y]]),
    lineTo: (x, y) => lines[lines.length - 1].push([x, y]),
    closePath: () => lines[lines.length - 1].push(lines[lines.length - 1][0]),
  })(object);
  return lines;
}

const DEGREES = 180 / Math.PI;

/** A position as d3 takes it: east longitude from −180° to 180°, then latitude. */
export function longitudeLatitude(theta: number, phi: number): [longitude: number, latitude: number] {
  return [Math.atan2(Math.sin(phi), Math.cos(phi)) * DEGREES, 90 - theta * DEGREES];
}

export function checkPosition(name: string, theta: number, phi: number): void {
  // The slack admits a pole that was rounded when it was typed.
  if (theta >= -1e-3 && theta <= Math.PI + 1e-3 && Number.isFinite(phi)) return;
  throw new RangeError(
    `${name} has theta = ${theta}, phi = ${phi}; expected a colatitude from 0 to π and a finite longitude, in radians`,
  );
}
