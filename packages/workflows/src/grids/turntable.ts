import type { PointsDocument } from "@optisphere/formats";
import { gridPoints, turntablePath } from "@optisphere/sampling";
import { checkInput, type Input, type Result } from "../documents/input.js";
import { counted } from "../messages/figures.js";
import { notice } from "../messages/notice.js";
import { checkCall, type WorkflowOptions } from "../options.js";

/** The points of a grid or a design, in an order that a turntable can follow. A note says what the rig must do. */
export async function orderForTurntable(
  input: Input<"grid" | "points">,
  options: WorkflowOptions = {},
): Promise<Result<PointsDocument>> {
  checkCall("orderForTurntable", options);
  checkInput(input, "grid", "points");
  const { theta, phi } = input.kind === "grid" ? gridPoints(input.grid) : input.points;
  const metadata =
    input.kind === "grid"
      ? { ...input.metadata, bandLimit: input.grid.bandLimit, antipodal: input.grid.antipodal }
      : input.metadata;
  const { points, sweeps, travel } = turntablePath({ theta, phi });
  const degrees = (angle: number): string => `${Math.round((angle * 180) / Math.PI)}°`;
  const sorted = theta.toSorted();
  const [low, high] = [sorted[sorted.length - 1], sorted[0]].map((angle) => degrees(Math.PI / 2 - angle));
  const finding =
    `${counted(theta.length, "position")} in ${counted(sweeps, "sweep")}, at elevations from ${low} to ${high}. ` +
    `In all the table turns ${degrees(travel.azimuth)} and the source moves ${degrees(travel.elevation)}.`;
  options.onNote?.(notice("grid", finding));
  return { document: { kind: "points", points, metadata } };
}
