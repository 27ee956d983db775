import {
  type Basis,
  createShellFit,
  createShellTransform,
  type FrameChange,
  type ShellFit,
  sampleVoxels,
} from "@optisphere/diffusion";
import { type GradientFrame, usualFrame } from "@optisphere/formats";
import { formatBasisLabel, frameChange, type NiftiGeometry, type NiftiImage } from "@optisphere/formats/nifti";
import { type Points, turnPoints } from "@optisphere/sampling";
import { type FitDiagnosis, UnderdeterminedError } from "@optisphere/sht-core";
import { formatFigure } from "@optisphere/workflows/documents/engine";
import {
  NO_SPARE_SAMPLES,
  requireWellConditioned,
  strongerPenalty,
  WARNING_CONDITION,
  warnOfNoise,
} from "@optisphere/workflows/engine";
import { WORDING } from "../../io/messages.js";
import { givenBandLimit, requireBandLimit } from "../../options/band-limit.js";
import type { Context } from "../../plugin.js";
import { basisToWrite, noteResult, refuseForeignFlags } from "./frames.js";
import { mapImage, plainImage, prepareImageOutput, voxelsToUse } from "./image-files.js";
import { describeAcquisition, readAcquisition, readShell } from "./measurements.js";
import type { ImageOptions } from "./options.js";
import { warnOfRepeats } from "./shell-quality.js";

/** One shell of an image, with its directions in the frame of the result. */
interface Scan {
  readonly image: NiftiImage;
  readonly voxels: Uint32Array;
  readonly directions: Points;
  readonly basis: Basis;
  readonly frames: Iterable<FrameChange>;
}

interface FitValues extends ImageOptions {
  readonly regularization?: number | "auto";
}

interface ForwardValues extends ImageOptions {
  readonly tolerance?: number;
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
}

const ON_GRID = "The directions form an antipodal grid, so the batch transform gives the coefficients.";

/** `optisphere fit dwi.nii --bvecs F --bvals F --lmax N -o sh.nii` */
export function fitImage(context: Context, options: FitValues): Promise<void> {
  if ("weights" in options && options.weights !== undefined) {
    throw new Error("--weights does not apply to a whole image, whose directions count the same. Leave it out.");
  }
  const bandLimit = requireBandLimit(options);
  const { regularization } = options;
  return analyse(context, options, "fit", async ({ image, voxels, directions, basis, frames }) => {
    const sample = regularization === "auto" ? sampleVoxels(plainImage(image), voxels) : undefined;
    return reportedFit(context, { directions, bandLimit, regularization }, () =>
      createShellFit(directions, { bandLimit, basis, frames, regularization, sample, backend: context.backend }),
    );
  });
}

/** Prepares a fit, and says how well the directions determine it, or why they do not. */
export function reportedFit(
  context: Context,
  {
    directions,
    bandLimit,
    regularization,
  }: { directions: Points; bandLimit: number; regularization?: number | "auto" },
  prepare: () => ShellFit,
): ShellFit {
  try {
    const map = prepare();
    if (map.diagnosis) {
      warnOfRepeats(context, directions, map.outputs);
      reportFit(context, map.diagnosis);
    } else context.note(ON_GRID);
    return map;
  } catch (cause) {
    if (!(cause instanceof UnderdeterminedError)) throw cause;
    const { rank, unknowns, highestBandLimit } = cause;
    throw new Error(
      `The ${directions.theta.length} directions do not determine the ${unknowns} coefficients of even degree to lmax ` +
        `${evenLmax(bandLimit)}: the rank is ${rank} of ${unknowns}. A direction and its opposite count as one. The highest ` +
        `that works is --lmax ${highestBandLimit - 1}. Use that, or ${strongerPenalty(regularization, { wording: WORDING })}.`,
      { cause },
    );
  }
}

/** `optisphere forward dwi.nii --bvecs F --bvals F -o sh.nii` */
export function forwardImage(context: Context, options: ForwardValues): Promise<void> {
  const stated = givenBandLimit(options);
  const { tolerance, passes, allowIllConditioned } = options;
  const settings = { tolerance, passes, allowIllConditioned, backend: context.backend };
  return analyse(context, options, "forward", async ({ directions, basis, frames }) => {
    const map = createShellTransform(directions, { ...settings, basis, frames });
    const count = directions.theta.length;
    if (map === undefined) {
      throw new Error(
        `The shell's ${count} directions are not an antipodal grid. Use "optisphere fit" with --lmax, which takes ` +
          "any directions. If they are a grid with coarse rounding, raise --tolerance from 1e-3.",
      );
    }
    const lmax = map.bandLimit - 1;
    if (stated !== undefined && evenLmax(stated) !== lmax) {
      throw new Error(`The ${count} directions are the grid of lmax ${lmax}. For another, use "optisphere fit".`);
    }
    await context.compute(async (shared) => {
      if (!allowIllConditioned) await requireWellConditioned(map.transform, "transform this image", shared);
      await warnOfNoise(map.transform, shared);
    });
    context.note(ON_GRID);
    context.note(NO_SPARE_SAMPLES);
    return map;
  });
}

async function analyse(
  context: Context,
  options: ImageOptions,
  stage: string,
  prepare: (scan: Scan) => Promise<ShellFit>,
): Promise<void> {
  refuseForeignFlags(context, options);
  const basis = basisToWrite(context) ?? "mrtrix";
  const acquisition = await readAcquisition(context, options);
  const { table, shell } = acquisition;
  const write = prepareImageOutput(context, options.output);
  const frame = options.frame ?? (usualFrame(basis) === "scanner" ? "scanner" : table.frame);
  const image = await readShell(context, options.file, acquisition);
  const { geometry } = image.header;
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const directions = turnPoints(shell.directions, frameChange(geometry, table.frame, frame));
  const map = await prepare({ image, voxels, directions, basis, frames: bothFrames(geometry, frame, table.frame) });
  context.note(describeAcquisition(acquisition));
  const volumes = await mapImage(context, image, { stage, voxels, map });
  await write({ geometry, volumes, description: formatBasisLabel({ basis, frame }) }, image);
  noteResult(context, { basis, frame, bandLimit: map.bandLimit });
}

/** The changes to both frames, the `likelier` first. The other is made only on demand, as it needs a sound affine. */
function* bothFrames(geometry: NiftiGeometry, from: GradientFrame, likelier: GradientFrame): Generator<FrameChange> {
  yield frameChange(geometry, from, likelier);
  yield frameChange(geometry, from, likelier === "bvecs" ? "scanner" : "bvecs");
}

function reportFit({ note, warn }: Context, { unknowns, rank, condition, regularization }: FitDiagnosis): void {
  const penalty = regularization > 0 ? `, regularization ${formatFigure(regularization)}` : "";
  note(`Fitted ${unknowns} coefficients a voxel: rank ${rank}, condition number ${formatFigure(condition)}${penalty}.`);
  if (condition > WARNING_CONDITION) {
    warn(
      `Noise can grow ${formatFigure(condition)} times. Lower --lmax, or ${strongerPenalty(regularization, { wording: WORDING })}.`,
    );
  }
}

/** The highest even degree below a band limit. */
function evenLmax(bandLimit: number): number {
  return bandLimit - 2 + (bandLimit % 2);
}
