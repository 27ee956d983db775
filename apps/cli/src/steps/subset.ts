import { chooseSamples } from "@optisphere/compressed-sensing";
import type { PointsDocument } from "@optisphere/formats";
import { type Grid, gridPoints } from "@optisphere/sampling";
import { requireRoomForSpin } from "./spin.js";

interface SubsetOptions {
  readonly take: number;
  readonly seed?: number;
  readonly spin: number;
}

/** Some of a grid's points, each as likely as any other, in the grid's order. */
export function subsetOf(grid: Grid, { take, seed, spin }: SubsetOptions): PointsDocument {
  requireRoomForSpin(grid, spin);
  const { theta, phi } = gridPoints(grid);
  if (take > theta.length) {
    throw new Error(`--take is ${take}, but the grid has ${theta.length} points. Take fewer, or use a larger grid.`);
  }
  const chosen = Float64Array.from(chooseSamples(grid, take, { seed }));
  return {
    kind: "points",
    points: { theta: chosen.map((index) => theta[index]), phi: chosen.map((index) => phi[index]) },
    metadata: { bandLimit: grid.bandLimit, spin: spin === 0 ? undefined : spin, antipodal: grid.antipodal },
  };
}
