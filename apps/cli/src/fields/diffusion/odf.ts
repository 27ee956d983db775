import { resolve } from "node:path";
import {
  createAnisotropyMap,
  createOdfFit,
  createPeakMap,
  mapVoxels,
  type OdfMethod,
  sampleVoxels,
  type VoxelMap,
} from "@optisphere/diffusion";
import { B0_THRESHOLD, DIFFUSION_BASES, type DiffusionBasis, usualFrame } from "@optisphere/formats";
import { formatBasisLabel, frameChange, type NewImage } from "@optisphere/formats/nifti";
import { turnPoints } from "@optisphere/sampling";
import { counted } from "@optisphere/workflows/documents/engine";
import { BAND_LIMIT, givenBandLimit, LMAX } from "../../options/band-limit.js";
import { REGULARIZATION } from "../../options/common.js";
import { parseDecimal, wholeNumberFrom } from "../../options/values.js";
import type { Command, Context } from "../../plugin.js";
import { noteResult } from "./frames.js";
import { mapImage, plainImage, prepareImageOutput, voxelsToUse } from "./image-files.js";
import { readAcquisition, readShell } from "./measurements.js";
import { type ImageOptions, imageFlags, isImageName } from "./options.js";
import { reportedFit } from "./scans.js";

interface Values extends ImageOptions {
  readonly method: OdfMethod;
  readonly to: DiffusionBasis;
  readonly regularization?: number | "auto";
  readonly gfa?: string;
  readonly peaks?: string;
  readonly maxPeaks?: number;
  readonly peakThreshold?: number;
  readonly peakSeparation?: number;
}

const USUAL_LMAX = 8;

export const odfCommand: Command<Values> = {
  name: "odf",
  summary: "find each voxel's orientation distribution, anisotropy and fibre directions",
  description:
    "Turn one shell of a scan, divided by the mean of its b = 0 volumes, into the coefficients of each voxel's " +
    "orientation distribution function (ODF). The peaks are in the frame of the coefficients.",
  operands: [{ syntax: "<file>", help: "a scan, .nii or .nii.gz" }],
  flags: [
    ...imageFlags("bvecs", "bvals", "grad", "bValueScaling", "shell", "mask", "frame").map((flag) => ({
      ...flag,
      group: undefined,
    })),
    { syntax: "--method <name>", help: "constant solid angle, or Q-ball", choices: ["csa", "q-ball"], default: "csa" },
    BAND_LIMIT,
    { ...LMAX, help: "the highest degree (default: 8, or less if the directions are too few)" },
    { ...REGULARIZATION, help: "the penalty on high degrees, as for fit and as dipy's smooth (default: 0.006)" },
    { syntax: "--to <basis>", help: "the basis of the coefficients", choices: DIFFUSION_BASES, default: "mrtrix" },
    { syntax: "--gfa <image>", help: "write the generalised fractional anisotropy too" },
    { syntax: "--peaks <image>", help: "write the peaks too: x, y and z of each, with its height as the length" },
    { syntax: "--max-peaks <n>", help: "the most peaks in a voxel (default: 3)", parse: peakCount },
    {
      syntax: "--peak-threshold <share>",
      help: "drop peaks below this share of the highest, above the ODF's minimum (default: 0.5)",
      parse: numberUpTo(1),
    },
    {
      syntax: "--peak-separation <degrees>",
      help: "drop peaks this near a higher one (default: 25)",
      parse: numberUpTo(90),
    },
    { syntax: "-o, --output <image>", help: "the coefficients, .nii or .nii.gz", required: true },
  ],
  examples: {
    "For MRtrix3": "dwi odf dwi.nii.gz --grad dwi.b --mask mask.nii -o odf.nii --gfa gfa.nii --peaks peaks.nii",
    "For dipy": "dwi odf dwi.nii.gz --bvecs dwi.bvec --bvals dwi.bval --to descoteaux-legacy -o odf.nii.gz",
  },
  run,
};

function numberUpTo(most: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value >= 0 && value <= most) return value;
    throw new Error(`Expected a number from 0 to ${most}.`);
  };
}

function peakCount(text: string): number {
  numberUpTo(100)(text);
  return wholeNumberFrom(1)(text);
}

/** The usual band limit, or the highest whose coefficients do not outnumber the directions. */
function defaultBandLimit(directions: number): number {
  let lmax = USUAL_LMAX;
  while (lmax > 2 && ((lmax + 1) * (lmax + 2)) / 2 > directions) lmax -= 2;
  return lmax + 1;
}

function checkOutputs({ output, gfa, peaks, maxPeaks, peakThreshold, peakSeparation }: Values): void {
  const paths = [output, gfa, peaks].flatMap((path) => (path === undefined ? [] : resolve(path)));
  if (new Set(paths).size < paths.length) throw new Error("-o, --gfa and --peaks each need a file of their own.");
  for (const [flag, path] of Object.entries({ "-o": output, "--gfa": gfa, "--peaks": peaks })) {
    if (path !== undefined && !isImageName(path)) throw new Error(`Give ${flag} a name that ends in .nii or .nii.gz.`);
  }
  if (peaks === undefined && (maxPeaks ?? peakThreshold ?? peakSeparation) !== undefined) {
    throw new Error("The flags for peaks need --peaks, with the image to write them to.");
  }
}

async function run(context: Context, values: Values): Promise<void> {
  const { method, regularization, to: basis, peakSeparation } = values;
  checkOutputs(values);
  const write = prepareImageOutput(context, values.output);
  const acquisition = await readAcquisition(context, values);
  const { table, shell } = acquisition;
  const unweighted = [...table.bValues.keys()].filter((volume) => table.bValues[volume] <= B0_THRESHOLD);
  if (unweighted.length === 0) {
    throw new Error(
      `An ODF needs the signal at b = 0, but no volume has a b-value of ${B0_THRESHOLD} or less. ` +
        "Add one to the image and to its table.",
    );
  }
  const bandLimit = givenBandLimit(values) ?? defaultBandLimit(shell.volumes.length);
  if (bandLimit < 3) throw new Error("An ODF of degree 0 has no direction. Use --lmax 2 or more.");
  const frame = values.frame ?? (usualFrame(basis) === "scanner" ? "scanner" : table.frame);
  const held = { bandLimit, basis, backend: context.backend };

  const extras: { stage: string; map: VoxelMap; write: typeof write }[] = [];
  if (values.gfa !== undefined) {
    extras.push({ stage: "GFA", map: createAnisotropyMap(held), write: prepareImageOutput(context, values.gfa) });
  }
  if (values.peaks !== undefined) {
    const separation = peakSeparation && (peakSeparation / 180) * Math.PI;
    const map = createPeakMap({ ...held, count: values.maxPeaks, threshold: values.peakThreshold, separation });
    extras.push({ stage: "peaks", map, write: prepareImageOutput(context, values.peaks) });
  }

  const image = await readShell(context, values.file, acquisition, unweighted);
  const { geometry, dataType } = image.header;
  const voxels = await voxelsToUse(context, geometry, values.mask);
  const directions = turnPoints(shell.directions, frameChange(geometry, table.frame, frame));
  const sample = regularization === "auto" ? sampleVoxels(plainImage(image), voxels) : undefined;
  const fit = reportedFit(context, { directions, bandLimit, regularization }, () =>
    createOdfFit(directions, { ...held, method, regularization, sample, b0Volumes: unweighted.length }),
  );
  if (directions.theta.length < fit.outputs) {
    context.warn(
      `The ${fit.outputs} coefficients outnumber the ${directions.theta.length} directions, so the penalty decides ` +
        "the rest. Leave out --lmax for a degree that suits them.",
    );
  }
  context.note(
    `Used ${counted(shell.volumes.length, "direction")} at b = ${Math.round(shell.bValue)} and ` +
      `${counted(unweighted.length, "b = 0 volume")}.`,
  );
  const volumes = await mapImage(context, image, { stage: "ODF", voxels, map: fit });

  // Nothing is written until all is computed, so that a run that is stopped leaves no mixture of old and new files.
  const results: NewImage[] = [];
  for (const { stage, map } of extras) {
    const mapped = await context.compute(({ onProgress }) =>
      mapVoxels({ volumes }, map, {
        voxels,
        double: dataType === "float64",
        onProgress: (fraction) => onProgress({ stage, fraction }),
      }),
    );
    results.push({ geometry, volumes: mapped.volumes, description: `optisphere ${stage} frame=${frame}` });
  }
  await write({ geometry, volumes, description: formatBasisLabel({ basis, frame }) }, image);
  for (const [i, extra] of extras.entries()) await extra.write(results[i], image);
  noteResult(context, { basis, frame, bandLimit: fit.bandLimit });
}
