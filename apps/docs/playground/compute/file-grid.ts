import type { SamplesDocument } from "@optisphere/formats";
import { type Grid, GridRecognitionError, sampleCount } from "@optisphere/sampling";
import { identifyGrid } from "@optisphere/workflows";
import { gridOrFault } from "@optisphere/workflows/engine";

/** The grid that a file's points form, or would form with one point more. */
export function gridBehind(table: SamplesDocument): Grid | undefined {
  const found = gridOrFault(table);
  if (!(found instanceof Error)) return found.grid;
  const { cause } = found;
  if (!(cause instanceof GridRecognitionError && cause.problem === "missing" && cause.point)) return undefined;
  const { theta, phi } = table.points;
  const points = {
    theta: Float64Array.from([...theta, cause.point.theta]),
    phi: Float64Array.from([...phi, cause.point.phi]),
  };
  const mended = gridOrFault({ kind: "points", points, metadata: table.metadata, rounding: table.rounding });
  return mended instanceof Error ? undefined : mended.grid;
}

export function describeGrid(grid: Grid | undefined): string {
  if (!grid) return "None recognised";
  const { kind = "rings" } = identifyGrid(grid);
  return `${kind === "optimal" ? "the paper's" : kind}, of ${sampleCount(grid)} points for L = ${grid.bandLimit}`;
}
