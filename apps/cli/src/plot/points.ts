import { drawPoints, type Picture } from "@optisphere/plot";
import { type Grid, type GridRecognitionError, gridPoints } from "@optisphere/sampling";
import type { Input } from "../io/input.js";
import { counted } from "../steps/figures.js";
import { gridOrFault } from "../steps/grids.js";
import { describeIdentity, identifyGrid } from "../steps/identify-grid.js";
import { lookOf, type PlotOptions } from "./options.js";

/** Where a file's points are. They need not form a grid; if they do, the title names it. */
export function plotPoints(input: Input<"grid" | "points" | "samples">, options: PlotOptions): Picture {
  const points = input.kind === "grid" ? gridPoints(input.grid) : input.points;
  const found = gridOrFault(input);
  if (found instanceof Error && (found.cause as GridRecognitionError).problem === "invalid") throw found;
  const grid = found instanceof Error ? undefined : found;
  const count = counted(points.theta.length, "point");
  const { title = grid && titleOf(grid) } = options;
  const caption = grid?.antipodal ? `${count}; each also stands for the point opposite` : count;
  return drawPoints(points, { ...lookOf(options), title, caption });
}

function titleOf(grid: Grid): string {
  const kind = describeIdentity(identifyGrid(grid));
  return `${kind[0].toUpperCase()}${kind.slice(1)}, L = ${grid.bandLimit}`;
}
