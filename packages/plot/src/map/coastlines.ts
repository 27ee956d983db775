import type { GeoProjection } from "d3-geo";
import { coastlines } from "../generated/coastlines.js";
import type { Shape } from "../picture.js";
import { INK } from "../style.js";
import { projectLines } from "./projection.js";

/** Earth's coasts, dark on a pale rim so that they show on any colour. */
export function coastShapes(projection: GeoProjection, em: number): Shape[] {
  const lines = projectLines(projection, { type: "MultiLineString", coordinates: coastlines });
  return [
    { kind: "path", lines, stroke: "rgba(255, 255, 255, 0.5)", strokeWidth: em / 7 },
    { kind: "path", lines, stroke: INK, strokeWidth: em / 18 },
  ];
}
