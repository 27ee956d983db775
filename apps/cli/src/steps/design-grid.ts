import {
  antipodalGrid,
  driscollHealyGrid,
  type Grid,
  gaussGrid,
  mcEwenWiauxGrid,
  optimalGrid,
} from "@optisphere/sampling";
import { refineGrid } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import { readAngleList } from "../io/angle-list.js";
import { checkGridOptions, type GridKind, type GridOptions } from "../options/grid.js";
import { placementNamed } from "../placements.js";
import { formatFigure } from "./figures.js";
import { requireRoomForSpin } from "./spin.js";

/** The grid of each kind, with no further option. */
export const GRID_OF_KIND: Readonly<Record<GridKind, (bandLimit: number) => Grid>> = {
  optimal: optimalGrid,
  antipodal: antipodalGrid,
  gauss: gaussGrid,
  "mcewen-wiaux": mcEwenWiauxGrid,
  "driscoll-healy": driscollHealyGrid,
};

/** Progress goes line by line, as it may go to a log, so it is kept to about this many lines. */
const PROGRESS_LINES = 10;

/** The grid that the flags describe. Unless they give a guard, it has the one that `spin` needs. */
export async function designGrid(context: Context, bandLimit: number, options: GridOptions, spin = 0): Promise<Grid> {
  checkGridOptions(options);
  const { kind = "optimal", measure, guard = Math.abs(spin) } = options;
  const placement = placementNamed(context.placements, options.placement);
  requireRoomForSpin({ bandLimit, antipodal: kind === "antipodal" }, spin);
  const angles = async (flag: string, value?: string): Promise<number[] | undefined> =>
    value === undefined ? undefined : readAngleList(context, flag, value);
  const colatitudes = await angles("--colatitudes", options.colatitudes);
  const rotations = await angles("--rotations", options.rotations);
  const grid =
    kind === "optimal"
      ? optimalGrid(bandLimit, { placement, measure, guard, colatitudes, rotations })
      : GRID_OF_KIND[kind](bandLimit);
  return options.refine ? refineWithProgress(context, grid, options) : grid;
}

function refineWithProgress({ io }: Context, grid: Grid, { thetaRange, maxIterations }: GridOptions): Grid {
  return refineGrid(grid, {
    thetaRange,
    maxIterations,
    onProgress({ iterations: iteration, maxIterations: most, gain }): void {
      if (iteration > 1 && iteration < most && iteration % Math.ceil(most / PROGRESS_LINES) !== 0) return;
      io.stderr.write(`refining: step ${iteration} of ${most}, noise gain about ${formatFigure(gain)}\n`);
    },
  });
}
