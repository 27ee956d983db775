import type { DiffusionBasis, GradientFrame } from "@optisphere/formats";
import { frameChange, type NiftiGeometry } from "@optisphere/formats/nifti";
import { gridSamples, type RecognizedGrid, recognizeDirections, turnPoints } from "@optisphere/sampling";
import type { Transform } from "@optisphere/sht-core";
import { reframed, tabulated, toBasis } from "./basis-maps.js";
import type { VoxelMap } from "./map-voxels.js";
import type { Acquisition } from "./measurements.js";

/** An antipodal grid among a shell's directions. */
export interface GridMatch extends RecognizedGrid {
  /** The matrices, in turn, that take a vector from the frame of the result to that of the grid. */
  readonly toGrid: number[][][];
}

/** The grid is its own mirror image in y and through the centre, so this covers a reversal of any axes. */
const MIRROR = [
  [-1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Looks in both frames, as a scanner may play a table along its own axes or the image's, and may mirror it. */
export function findGrid(
  { table, shell }: Acquisition,
  geometry: NiftiGeometry,
  { frame, tolerance }: { readonly frame: GradientFrame; readonly tolerance?: number },
): GridMatch | undefined {
  const frames: GradientFrame[] = table.frame === "bvecs" ? ["bvecs", "scanner"] : ["scanner", "bvecs"];
  for (const played of frames) {
    const directions = turnPoints(shell.directions, frameChange(geometry, table.frame, played));
    for (const mirror of [[], [MIRROR]]) {
      const found = recognizeDirections(mirror.reduce(turnPoints, directions), { tolerance });
      if (found) return { ...found, toGrid: [frameChange(geometry, frame, played), ...mirror] };
    }
  }
  return undefined;
}

/** From a shell's values to coefficients, by the batch transform. */
export function gridMap(
  { grid, sampleIndex, toGrid }: GridMatch,
  transform: Transform,
  basis: DiffusionBasis,
): VoxelMap {
  const finish = tabulated(grid.bandLimit ** 2, reframed(grid.bandLimit, ...toGrid), toBasis(basis));
  return (values: Float64Array, signals: number): Float64Array => {
    const { samples } = gridSamples({ grid, sampleIndex }, values, { real: true, signals });
    return finish(transform.forward(samples, { signals }), signals);
  };
}
