// filter, rotate and spectrum on whole coefficient images.
import {
  type AmplitudeOptions,
  createBasisChange,
  createDegreeFilter,
  createRotation,
  createSpectrumMap,
  type VoxelMap,
} from "@optisphere/diffusion";
import { readDegreeWeights, writeSpectra } from "@optisphere/formats";
import type { EulerAngles, SpectrumNormalization } from "@optisphere/spectral";
import { counted } from "@optisphere/workflows/documents/engine";
import { readWith } from "../../io/open-input.js";
import { prepareCsvOutput } from "../../io/output.js";
import { givenBandLimit } from "../../options/band-limit.js";
import type { Context } from "../../plugin.js";
import { noteResult, prepareImageChange, readCoefficientImage, refuseForeignFlags } from "./frames.js";
import { mapImage, prepareImageOutput, voxelsToUse } from "./image-files.js";
import { type ImageOptions, isImageName } from "./options.js";

interface FilterValues extends ImageOptions {
  readonly fwhm?: number;
  readonly weights?: string;
}

interface RotateValues extends ImageOptions, EulerAngles {
  readonly inverse?: boolean;
  readonly toCoords?: string;
  readonly fromCoords?: string;
}

interface SpectrumValues extends ImageOptions {
  readonly normalization?: SpectrumNormalization;
  readonly cross?: boolean;
  readonly against?: string;
}

function chained(...maps: VoxelMap[]): VoxelMap {
  return {
    inputs: maps[0].inputs,
    outputs: maps[maps.length - 1].outputs,
    apply: (values) => maps.reduce((results, map) => map.apply(results), values),
  };
}

/** `optisphere filter sh.nii --fwhm DEGREES -o out.nii` */
export async function filterImage(context: Context, options: FilterValues): Promise<void> {
  const { fwhm, weights: table } = options;
  if ((fwhm ?? table ?? givenBandLimit(options)) === undefined) {
    throw new Error("Say how to filter: give --fwhm, --weights, --band-limit or --lmax.");
  }
  if (table !== undefined) context.used.flags.add("encoding");
  const weights =
    table === undefined ? undefined : await readWith(context, table, readDegreeWeights, `--weights ${table}`);
  await changeImage(context, options, "filter", (held) => createDegreeFilter({ ...held, fwhm, weights }));
}

/** `optisphere rotate sh.nii --phi DEGREES -o out.nii` */
export async function rotateImage(context: Context, options: RotateValues): Promise<void> {
  if (options.toCoords ?? options.fromCoords)
    throw new Error("--to-coords and --from-coords are for the sky. Turn an image by angles.");
  if ((options.psi ?? options.theta ?? options.phi) === undefined) {
    throw new Error("Give an angle in degrees: --psi, --theta or --phi.");
  }
  const { psi = 0, theta = 0, phi = 0 } = options;
  const angles = options.inverse ? { psi: -phi, theta: -theta, phi: -psi } : { psi, theta, phi };
  await changeImage(context, options, "rotate", (held) => createRotation({ ...held, ...angles }));
  context.note("Turned each voxel's function about the axes of the input's frame. The voxels have not moved.");
}

/** Applies a map in the input's basis and frame, and then changes those as `convert` would. */
async function changeImage(
  context: Context,
  options: ImageOptions,
  stage: string,
  prepare: (held: AmplitudeOptions) => VoxelMap,
): Promise<void> {
  const { input, basis, frame, turn, write } = await prepareImageChange(context, options);
  const { geometry } = input.header;
  const toBandLimit = givenBandLimit(options) ?? input.bandLimit;
  // Cutting comes first and padding last, so that neither needs weights.
  const held = { bandLimit: Math.min(toBandLimit, input.bandLimit), basis: input.basis, backend: context.backend };
  const cut = createBasisChange({ ...held, bandLimit: input.bandLimit, toBandLimit: held.bandLimit });
  const last = createBasisChange({
    ...held,
    toBandLimit,
    toBasis: basis,
    turn,
  });
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const volumes = await mapImage(context, input, { stage, voxels, map: chained(cut, prepare(held), last) });
  await write(volumes);
  noteResult(context, { basis, frame, bandLimit: last.bandLimit });
}

/** `optisphere spectrum sh.nii`: an image of each voxel's spectrum, or a table of their mean. */
export async function spectrumOfImage(context: Context, options: SpectrumValues): Promise<void> {
  const { output, normalization = "cl" } = options;
  refuseForeignFlags(context, options);
  if (options.cross || options.against !== undefined) {
    throw new Error("A whole image has no cross spectra. Leave out --cross and --against, or take one --voxel I,J,K.");
  }
  const writeImage = output !== undefined && isImageName(output) ? prepareImageOutput(context, output) : undefined;
  const writeTable = writeImage ? undefined : prepareCsvOutput(context, output);
  // Power is the same in every frame, so the image's needs no mention.
  const input = await readCoefficientImage({ ...context, note: () => {} }, options.file, options);
  const { geometry } = input.header;
  const bandLimit = givenBandLimit(options) ?? input.bandLimit;
  if (bandLimit > input.bandLimit + 1) {
    throw new Error(
      `${options.file} ends at degree ${input.bandLimit - 1}. Use --lmax ${input.bandLimit - 1} or less.`,
    );
  }
  const held = { basis: input.basis, backend: context.backend };
  const cut = createBasisChange({ ...held, bandLimit: input.bandLimit, toBandLimit: bandLimit });
  const map = chained(cut, createSpectrumMap({ ...held, bandLimit, normalization }));
  const voxels = await voxelsToUse(context, geometry, options.mask);
  const volumes = await mapImage(context, input, { stage: "spectrum", voxels, map });
  if (writeImage) {
    await writeImage({ geometry, volumes, description: `optisphere spectrum ${normalization}` }, input);
    context.note(`Wrote one volume for each even degree to ${cut.bandLimit - 1}, as ${normalization}.`);
    return;
  }
  const usable = voxels.filter((voxel) => !Number.isNaN(volumes[0][voxel]));
  if (usable.length === 0) throw new Error("No voxel has a value, so there is no mean spectrum.");
  const values = new Float64Array(cut.bandLimit);
  for (const [half, volume] of volumes.entries()) {
    values[2 * half] = usable.reduce((sum, voxel) => sum + volume[voxel], 0) / usable.length;
  }
  await writeTable?.(writeSpectra({ normalization, spectra: [{ name: normalization, values }] }));
  context.note(
    `This is the mean of ${counted(usable.length, "voxel")}. For each voxel's spectrum, give -o a .nii name.`,
  );
}
