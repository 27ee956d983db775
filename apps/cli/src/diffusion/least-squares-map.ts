import type { DiffusionBasis } from "@optisphere/formats";
import { type NiftiImage, readVoxels } from "@optisphere/formats/nifti";
import type { Points } from "@optisphere/sampling";
import { createFitter, type Fitter, fit, UnderdeterminedError } from "@optisphere/sht-core";
import type { Context } from "../context.js";
import { formatFigure } from "../steps/figures.js";
import { type FitSettings, strongerPenalty, WARNING_CONDITION } from "../steps/fitting.js";
import { evenCount, tabulated, toBasis } from "./basis-maps.js";
import { splitByMissing, type VoxelMap } from "./map-voxels.js";

/** A fit of every voxel in `voxels`. The band limit is odd. */
export interface ImageFit extends FitSettings {
  readonly image: NiftiImage;
  readonly voxels: Uint32Array;
  readonly directions: Points;
  readonly basis: DiffusionBasis;
}

/** Cross-validation sees up to about this many voxels, evenly spread. */
const VALIDATION_VOXELS = 20_000;

/** From a shell's values to coefficients, by least squares. It reports on the fit, and refuses a singular one. */
export function leastSquaresMap({ note, warn }: Context, problem: ImageFit): VoxelMap {
  const { basis, directions } = problem;
  const fitter = fitterFor(problem);
  const { unknowns, rank, condition, regularization } = fitter;
  const penalty = regularization > 0 ? `, regularization ${formatFigure(regularization)}` : "";
  note(`Fitted ${unknowns} coefficients a voxel: rank ${rank}, condition number ${formatFigure(condition)}${penalty}.`);
  if (condition > WARNING_CONDITION) {
    warn(`Noise can grow ${formatFigure(condition)} times. Lower --lmax, or ${strongerPenalty(regularization)}.`);
  }
  return tabulated(directions.theta.length, (values) => fitter.fit(values).coefficients, toBasis(basis));
}

function fitterFor({ image, voxels, directions, bandLimit, regularization }: ImageFit): Fitter {
  const options = { bandLimit, real: true, evenDegrees: true, method: "dense" } as const;
  try {
    if (regularization !== "auto") return createFitter(directions, { ...options, regularization });
    const [usable] = splitByMissing(image, voxels);
    const stride = Math.ceil(usable.length / VALIDATION_VOXELS);
    const some = usable.filter((_, i) => i % stride === 0);
    const trial = fit(directions, readVoxels(image, some), { ...options, regularization, signals: some.length });
    return createFitter(directions, { ...options, regularization: trial.regularization });
  } catch (cause) {
    if (!(cause instanceof UnderdeterminedError)) throw cause;
    const count = evenCount(bandLimit);
    throw new Error(
      `The ${directions.theta.length} directions do not determine the ${count} coefficients of even degree to lmax ` +
        `${bandLimit - 1}: the rank is ${cause.rank} of ${count}. A direction and its opposite count as one. The highest ` +
        `that works is --lmax ${cause.highestBandLimit - 1}. Use that, or ${strongerPenalty(regularization)}.`,
      { cause },
    );
  }
}
