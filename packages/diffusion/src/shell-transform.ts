import { checkOptions } from "@optisphere/legendre/shared";
import { gridSamples, type Points, type RecognizedGrid, recognizeDirections, turnPoints } from "@optisphere/sampling";
import { createTransform, type Transform, type TransformOptions } from "@optisphere/sht-core";
import { type Basis, checkBasis, type FrameChange, oddBandLimit, reframed, SAME_FRAME, toBasis } from "./basis.js";
import { countVoxels, tabulated, type VoxelMap } from "./voxel-map.js";

/** Options of {@link createShellTransform}. Those of `createTransform` mean the same. */
export interface ShellTransformOptions extends Pick<TransformOptions, "backend" | "passes" | "allowIllConditioned"> {
  /** The basis of the result. The default is `"mrtrix"`. */
  readonly basis?: Basis;
  /**
   * The frames in which to look for the grid, in turn, each as the change to it from that of the directions. A
   * scanner may play a table along its own axes or the image's. The default is the directions' frame alone.
   */
  readonly frames?: Iterable<FrameChange>;
  /** How far a direction may be from the grid's, in radians. The default is 1e-3. */
  readonly tolerance?: number;
}

/** From the values on an antipodal grid to coefficients, in the frame of the directions. */
export interface ShellTransform extends VoxelMap {
  /** The grid's, which is odd. */
  readonly bandLimit: number;
  /** The grid's own transform, which tells its noise gain. */
  readonly transform: Transform;
}

/** The grid is its own mirror image in y and through the centre, so this covers a reversal of any axes. */
const MIRROR: FrameChange = [
  [-1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/**
 * The exact transform for directions that are an antipodal grid, in any order, with either sign and with any axis
 * reversed. It is undefined if they are no such grid.
 *
 * @example
 * const coefficients = createShellTransform(gridPoints(antipodalGrid(9)))?.apply(values);
 */
export function createShellTransform(
  directions: Points,
  options: ShellTransformOptions = {},
): ShellTransform | undefined {
  checkOptions("createShellTransform", options, {
    basis: "any",
    frames: "any",
    tolerance: "number",
    backend: "any",
    passes: "number",
    allowIllConditioned: "boolean",
  });
  const { basis = "mrtrix", frames = [SAME_FRAME], tolerance, backend, passes, allowIllConditioned } = options;
  checkBasis("basis", basis);
  const found = findGrid(directions, frames, tolerance);
  if (found === undefined) return undefined;
  const { grid, sampleIndex, toGrid } = found;
  const bandLimit = oddBandLimit(grid.bandLimit);
  const transform = createTransform(grid, { real: true, backend, passes, allowIllConditioned });
  const finish = tabulated(bandLimit ** 2, [reframed(bandLimit, toGrid, backend), toBasis(basis)], backend);
  const inputs = directions.theta.length;
  const apply = (values: Float64Array): Float64Array => {
    const signals = countVoxels(values, inputs);
    if (signals === 0) return new Float64Array(0);
    const { samples } = gridSamples({ grid, sampleIndex }, values, { real: true, signals });
    return finish.apply(transform.forward(samples, { signals }));
  };
  return { inputs, outputs: finish.outputs, apply, bandLimit, transform };
}

/** `toGrid`, in turn, take a vector from the frame of the directions to that of the grid. */
function findGrid(
  directions: Points,
  frames: Iterable<FrameChange>,
  tolerance?: number,
): (RecognizedGrid & { readonly toGrid: FrameChange[] }) | undefined {
  for (const frame of frames) {
    for (const toGrid of [[frame], [frame, MIRROR]]) {
      const found = recognizeDirections(toGrid.reduce(turnPoints, directions), { tolerance });
      if (found) return { ...found, toGrid };
    }
  }
  return undefined;
}
