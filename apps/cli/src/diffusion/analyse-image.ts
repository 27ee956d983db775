import { type DiffusionBasis, type GradientFrame, usualFrame } from "@optisphere/formats";
import { formatBasisLabel, frameChange, type NiftiImage } from "@optisphere/formats/nifti";
import { turnPoints } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import { type BandLimitOptions, givenBandLimit, requireBandLimit } from "../options/band-limit.js";
import type { ToleranceOptions } from "../options/tolerance.js";
import { type AnalysisOptions, NO_SPARE_SAMPLES } from "../steps/analysis.js";
import type { FitSettings } from "../steps/fitting.js";
import { requireWellConditioned, WARNING_GAIN, warnOfNoise } from "../steps/noise.js";
import { evenCount, requireImageBandLimit, toOdd } from "./basis-maps.js";
import { basisToWrite, noteResult, refuseForeignFlags } from "./frames.js";
import { findGrid, gridMap } from "./grid-map.js";
import { prepareImageOutput, voxelsToUse } from "./image-files.js";
import { leastSquaresMap } from "./least-squares-map.js";
import { mapVoxels, type VoxelMap } from "./map-voxels.js";
import { type Acquisition, describeAcquisition, readAcquisition, readShell } from "./measurements.js";
import type { ImageOptions } from "./options.js";

/** One shell of an image, and the form that its coefficients are to have. */
interface Task extends Acquisition {
  readonly image: NiftiImage;
  readonly voxels: Uint32Array;
  readonly basis: DiffusionBasis;
  readonly frame: GradientFrame;
}

type Solve = (task: Task) => Promise<{ readonly bandLimit: number; readonly map: VoxelMap }>;

const ON_GRID = "The directions form an antipodal grid, so the batch transform gives the coefficients.";

/** `optisphere fit dwi.nii --bvecs F --bvals F --lmax N -o sh.nii` */
export function fitImage(
  context: Context,
  file: string,
  options: ImageOptions & BandLimitOptions & Pick<FitSettings, "regularization">,
): Promise<void> {
  const bandLimit = toOdd(requireBandLimit(options));
  requireImageBandLimit(bandLimit);
  const { regularization } = options;
  return analyse(context, file, options, "fit", async (task) => {
    const { table, shell, image, basis, frame } = task;
    const { geometry } = image.header;
    const isSquare = !regularization && shell.volumes.length === evenCount(bandLimit);
    const match = isSquare ? findGrid(task, geometry, { frame }) : undefined;
    const transform = match && createTransform(match.grid, { real: true });
    // On a poor grid, least squares has the better diagnosis.
    if (transform && !transform.noiseGainExceeds(WARNING_GAIN)) {
      context.note(ON_GRID);
      return { bandLimit, map: gridMap(match, transform, basis) };
    }
    const directions = turnPoints(shell.directions, frameChange(geometry, table.frame, frame));
    return { bandLimit, map: leastSquaresMap(context, { ...task, directions, bandLimit, regularization }) };
  });
}

/** `optisphere forward dwi.nii --bvecs F --bvals F -o sh.nii` */
export function forwardImage(
  context: Context,
  file: string,
  options: ImageOptions & AnalysisOptions & BandLimitOptions & ToleranceOptions,
): Promise<void> {
  const stated = givenBandLimit(options);
  const { tolerance, passes, allowIllConditioned } = options;
  return analyse(context, file, options, "forward", async (task) => {
    const match = findGrid(task, task.image.header.geometry, { frame: task.frame, tolerance });
    const count = task.shell.volumes.length;
    if (match === undefined) {
      throw new Error(
        `The shell's ${count} directions are not an antipodal grid. Use "optisphere fit" with --lmax, which takes ` +
          "any directions. If they are a grid with coarse rounding, raise --tolerance from 1e-3.",
      );
    }
    const { bandLimit } = match.grid;
    requireImageBandLimit(bandLimit);
    if (toOdd(stated ?? bandLimit) !== bandLimit) {
      throw new Error(
        `The ${count} directions are the grid of lmax ${bandLimit - 1}. For another, use "optisphere fit".`,
      );
    }
    const transform = createTransform(match.grid, { real: true, passes, allowIllConditioned });
    if (!allowIllConditioned) await requireWellConditioned(transform, "transform this image");
    await warnOfNoise(context, transform);
    context.note(ON_GRID);
    context.note(NO_SPARE_SAMPLES);
    return { bandLimit, map: gridMap(match, transform, task.basis) };
  });
}

async function analyse(
  context: Context,
  file: string,
  options: ImageOptions,
  label: string,
  solve: Solve,
): Promise<void> {
  refuseForeignFlags(context, options);
  const basis = basisToWrite(context) ?? "mrtrix";
  const acquisition = await readAcquisition(context, options);
  const write = prepareImageOutput(options.output);
  const frame = options.frame ?? (usualFrame(basis) === "scanner" ? "scanner" : acquisition.table.frame);
  const image = await readShell(context, file, acquisition);
  const { geometry } = image.header;
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const { bandLimit, map } = await solve({ ...acquisition, image, voxels, basis, frame });
  context.note(describeAcquisition(acquisition));
  const volumes = await mapVoxels(context, image, { label, voxels, outputs: evenCount(bandLimit), map });
  await write({ geometry, volumes, description: formatBasisLabel({ basis, frame }) }, image);
  noteResult(context, { basis, frame, bandLimit });
}
