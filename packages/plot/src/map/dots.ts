import type { Points } from "@optisphere/sampling";
import type { GeoProjection } from "d3-geo";
import type { Point, Shape } from "../picture.js";
import { checkPosition, longitudeLatitude } from "./projection.js";

const DOT_COLOUR = "#0b5cad";

/** Beyond this the dots merge into a solid colour. */
const MAX_POINTS = 2 ** 17;

export function checkPoints({ theta, phi }: Points): void {
  if (theta.length !== phi.length) {
    throw new RangeError(`theta and phi need the same length, got ${theta.length} and ${phi.length}`);
  }
  if (theta.length > MAX_POINTS) {
    throw new RangeError(
      `at most ${MAX_POINTS} points can be told apart in a picture, got ${theta.length}; draw fewer`,
    );
  }
  for (let i = 0; i < theta.length; i++) checkPosition(`point ${i}`, theta[i], phi[i]);
}

/** A disc for each point on the visible side of the projection. */
export function dots({ theta, phi }: Points, projection: GeoProjection, radius: number): Shape {
  const sides = Math.max(6, Math.ceil(8 * Math.sqrt(radius)));
  const disc = Array.from({ length: sides }, (_, corner): Point => {
    const angle = (2 * Math.PI * corner) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const lines: Point[][] = [];
  const ignore = (): void => {};
  const stream = projection.stream({
    point: (x: number, y: number): void => void lines.push(disc.map(([dx, dy]): Point => [x + dx, y + dy])),
    lineStart: ignore,
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  for (let i = 0; i < theta.length; i++) stream.point(...longitudeLatitude(theta[i], phi[i]));
  return { kind: "path", lines, fill: DOT_COLOUR };
}
