import type { Point } from "../picture.js";

/** The polygons that a round pen covers: a capsule for each segment, all turning one way so that overlaps merge. */
export function strokePolygons(lines: readonly (readonly Point[])[], width: number): Point[][] {
  return lines.flatMap((line) => line.slice(1).map((end, index) => capsule(line[index], end, width / 2)));
}

function capsule(start: Point, end: Point, radius: number): Point[] {
  // Enough sides to stay within a twentieth of a pixel of the circle, for any pen that fits a picture.
  const sides = Math.min(Math.ceil(5 * Math.sqrt(radius)), 256);
  const halfCircle = ([x, y]: Point, from: number): Point[] =>
    Array.from({ length: sides + 1 }, (_, corner) => {
      const angle = from + (Math.PI * corner) / sides;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    });
  const heading = Math.atan2(end[1] - start[1], end[0] - start[0]);
  return [...halfCircle(end, heading - Math.PI / 2), ...halfCircle(start, heading + Math.PI / 2)];
}
