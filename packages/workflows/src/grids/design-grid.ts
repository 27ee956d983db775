import type { GridDocument, PointsDocument } from "@optisphere/formats";
import { type Grid, gridPoints } from "@optisphere/sampling";
import { type Result, requireBandLimit } from "../documents/input.js";
import { WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type WorkflowOptions } from "../options.js";
import { buildGrid, fullLatLonGrid, type GridDesign } from "./design.js";
import { requireWellConditioned, warnOfNoise } from "./noise.js";
import { withTransform } from "./transform.js";

/** Options of {@link designGrid}. */
export interface DesignGridOptions extends GridDesign, WorkflowOptions {
  /** L. Only `lat-lon` can do without: it then has the highest that its step allows. */
  readonly bandLimit?: number;
  /** The spin of the field to measure, 2 for polarisation. It widens the rings. */
  readonly spin?: number;
  /** Gives only this many of the points, chosen at random, for `recover`. */
  readonly take?: number;
  /** With `take`: the same seed gives the same points. The default is 0. */
  readonly seed?: number;
  /** Gives the grid even if its noise gain is above 1e8. */
  readonly allowIllConditioned?: boolean;
}

/** What {@link designGrid} gives: the grid as a document, or with `take` the chosen points. */
export interface DesignGridResult extends Result<GridDocument | PointsDocument> {
  /** The whole grid. */
  readonly grid: Grid;
}

/**
 * The points to measure. It refuses a singular grid, and warns of one that magnifies noise a thousandfold.
 *
 * @example
 * const { grid } = await designGrid({ bandLimit: 16, kind: "compact" });
 */
export async function designGrid(options: DesignGridOptions): Promise<DesignGridResult> {
  checkCall("grid", options);
  const { spin = 0, take, allowIllConditioned } = options;
  const bandLimit = options.bandLimit ?? (options.kind === "lat-lon" ? fullLatLonGrid(options).bandLimit : undefined);
  requireBandLimit(bandLimit, options);
  const grid = buildGrid(bandLimit, spin, options);
  if (take !== undefined) return { document: await subsetOf(grid, take, options), grid };
  // This is the time to learn of a poor grid, before anything is measured on it.
  await withTransform(
    grid,
    { spin, real: true, signals: 1, allowIllConditioned },
    { ...options, threads: options.threads ?? 1 },
    async (transform) => {
      if (!allowIllConditioned) await requireWellConditioned(transform, "write this grid", options);
      await warnOfNoise(transform, options);
    },
  );
  return { document: { kind: "grid", grid, metadata: spin === 0 ? undefined : { spin } }, grid };
}

/** Some of a grid's points, each as likely as any other, in the grid's order. */
async function subsetOf(grid: Grid, take: number, options: DesignGridOptions): Promise<PointsDocument> {
  const { seed, spin = 0 } = options;
  const { theta, phi } = gridPoints(grid);
  if (take > theta.length) {
    const finding = `${wordsOf(options).option("take")} is ${take}, but the grid has ${theta.length} points.`;
    throw new WorkflowError("grid", finding, "Take fewer, or use a larger grid.");
  }
  // A whole grid should not wait for the solvers to load.
  const { chooseSamples } = await import("@optisphere/compressed-sensing");
  const chosen = Float64Array.from(chooseSamples(grid, take, { seed }));
  return {
    kind: "points",
    points: { theta: chosen.map((index) => theta[index]), phi: chosen.map((index) => phi[index]) },
    metadata: { bandLimit: grid.bandLimit, spin: spin === 0 ? undefined : spin, antipodal: grid.antipodal },
  };
}
