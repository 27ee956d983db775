import {
  antipodalGrid,
  compactGrid,
  driscollHealyGrid,
  type Grid,
  gaussGrid,
  latLonGrid,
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

/** The grid of each kind that a band limit alone describes. */
export const GRID_OF_KIND: Readonly<Record<Exclude<GridKind, "lat-lon">, (bandLimit: number) => Grid>> = {
  optimal: optimalGrid,
  compact: compactGrid,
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
  if (kind === "lat-lon") return latLonGridFor(options, bandLimit);
  if (kind === "compact") return compactGrid(bandLimit, { samples: options.samples, spin });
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

/** The context in which to write a grid's points: a latitude-longitude grid is in degrees, unless a flag says otherwise. */
export function withUsualCoordinates(context: Context, { kind }: GridOptions): Context {
  if (kind !== "lat-lon") return context;
  return { ...context, files: { ...context.files, coordinates: context.files.coordinates ?? "lat-lon" } };
}

/** The latitude-longitude grid of the flags, at the highest band limit that it fixes. */
export function fullLatLonGrid({ step, registration }: GridOptions): Grid {
  if (step === undefined) throw new Error("--kind lat-lon needs the spacing in degrees, such as --step 1.");
  return latLonGrid({ step, registration });
}

function latLonGridFor(options: GridOptions, bandLimit: number): Grid {
  const grid = fullLatLonGrid(options);
  if (bandLimit <= grid.bandLimit) return { ...grid, bandLimit };
  throw new Error(
    `With this --step the grid fixes a band limit of ${grid.bandLimit} at most, not ${bandLimit}. ` +
      "Use a smaller step, or leave the band limit out.",
  );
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
