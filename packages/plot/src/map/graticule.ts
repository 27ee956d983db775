import { range } from "d3-array";
import type { GeoProjection } from "d3-geo";
import { coastlines } from "../generated/coastlines.js";
import type { Point, Shape } from "../picture.js";
import { INK, MUTED_INK } from "../picture.js";
import { projectLines, SPHERE } from "./projection.js";

const STEP = 30;

/** Meridians and parallels every 30°. `pen` is the width of the thinnest line. */
export function graticule(projection: GeoProjection, colour: string, pen: number): Shape {
  const meridians = range(-180, 180, STEP).map((longitude) => range(-90, 91).map((latitude) => [longitude, latitude]));
  const parallels = range(STEP - 90, 90, STEP).map((latitude) => range(-180, 181).map((east) => [east, latitude]));
  const lines = projectLines(projection, { type: "MultiLineString", coordinates: [...meridians, ...parallels] });
  return { kind: "path", lines, stroke: colour, strokeWidth: pen };
}

export function outline(projection: GeoProjection, pen: number): Shape {
  return { kind: "path", lines: projectLines(projection, SPHERE), stroke: INK, strokeWidth: 1.4 * pen };
}

/** Latitudes beside the left edge of a whole-world map, and longitudes along its equator if they are wanted. */
export function graticuleLabels(
  projection: GeoProjection,
  em: number,
  { withLongitudes, isOval, isCelestial }: { withLongitudes: boolean; isOval: boolean; isCelestial: boolean },
): Shape[] {
  const size = 0.8 * em;
  const place = (longitude: number, latitude: number, right: number, down: number): Point => {
    const [x, y] = projection([longitude, latitude]) as Point;
    return [x + right * size, y + down * size];
  };
  const latitudes = range(STEP - 90, 90, STEP).map((latitude): Shape => {
    // An oval's outline slopes away from the equator, so labels move outwards with it.
    const at = place(projection.reflectX() ? 180 : -180, latitude, -0.6, 0.36 - (isOval ? latitude / 90 : 0));
    const text = isCelestial ? skyLatitude(latitude) : degrees(latitude, "N", "S");
    return { kind: "text", text, at, anchor: "end", size, fill: MUTED_INK };
  });
  if (!withLongitudes) return latitudes;
  // They hide some of the field, so a small map has fewer.
  const apart = Math.abs(place(60, 0, 0, 0)[0] - place(0, 0, 0, 0)[0]) > 6 * em ? 60 : 90;
  const longitudes = range(apart - 180, 180, apart).map((longitude): Shape => {
    const [text, at] = [
      isCelestial ? skyLongitude(longitude) : degrees(longitude, "E", "W"),
      place(longitude, 0, 0.35, -0.4),
    ];
    return { kind: "text", text, at, anchor: "start", size, fill: INK, halo: "rgba(255, 255, 255, 0.7)" };
  });
  return [...latitudes, ...longitudes];
}

/** A longitude, after its latitude if there is one, to a tenth of a degree: "30°N, 45.5°W". */
export function positionLabel(longitude: number, latitude?: number): string {
  const east = degrees(Number(longitude.toFixed(1)), "E", "W");
  return latitude === undefined ? east : `${degrees(Number(latitude.toFixed(1)), "N", "S")}, ${east}`;
}

/** As astronomers count it, from 0° to 360°. */
export const skyLongitude = (longitude: number): string => `${(Math.round(10 * longitude + 3600) % 3600) / 10}°`;

export function skyLatitude(latitude: number): string {
  const rounded = Number(latitude.toFixed(1));
  return `${rounded > 0 ? "+" : rounded < 0 ? "−" : ""}${Math.abs(rounded)}°`;
}

function degrees(angle: number, positive: string, negative: string): string {
  return `${Math.abs(angle)}°${angle % 180 === 0 ? "" : angle > 0 ? positive : negative}`;
}

/** Earth's coasts, dark on a pale rim so that they show on any colour. */
export function coastShapes(projection: GeoProjection, pen: number): Shape[] {
  const lines = projectLines(projection, { type: "MultiLineString", coordinates: coastlines });
  return [
    { kind: "path", lines, stroke: "rgba(255, 255, 255, 0.5)", strokeWidth: 2.6 * pen },
    { kind: "path", lines, stroke: INK, strokeWidth: pen },
  ];
}
