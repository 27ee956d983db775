import { checkOptions } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { createFitter, type FitDiagnosis, fit } from "@optisphere/sht-core";
import { checkBasis, evenCount, oddBandLimit, toBasis } from "./basis.js";
import { createShellTransform, type ShellTransformOptions } from "./shell-transform.js";
import { countVoxels, type LinearStep, tabulated, type VoxelMap } from "./voxel-map.js";

/** Options of {@link createShellFit}. */
export interface ShellFitOptions extends Pick<ShellTransformOptions, "basis" | "frames" | "backend"> {
  /** The fit has the even degrees below this, which is lmax + 1 and at most 34. */
  readonly bandLimit: number;
  /** λ as for `fit`, which equals dipy's `smooth`, or `"auto"` to choose one from `sample`. The default is 0. */
  readonly regularization?: number | "auto";
  /** For `"auto"`: the values of some voxels, back to back, as from {@link sampleVoxels}. */
  readonly sample?: Float64Array;
}

/** From a shell's values to coefficients, in the frame of the directions. */
export interface ShellFit extends VoxelMap {
  /** The one that was asked for, made odd. */
  readonly bandLimit: number;
  /** How well least squares determines the coefficients. It is absent where the exact transform gives them. */
  readonly diagnosis?: FitDiagnosis;
}

/** On a grid with more noise gain than this, least squares is used for the sake of its diagnosis. */
const POOR_GAIN = 1e3;

/**
 * Least squares in even degrees, for any directions. Where they are the antipodal grid of that band limit and there
 * is no penalty, the exact transform takes its place.
 *
 * @throws `UnderdeterminedError` if the directions do not determine the coefficients.
 * @example
 * const { volumes } = await mapVoxels(image, createShellFit(directions, { bandLimit: 9 }));
 */
export function createShellFit(directions: Points, options: ShellFitOptions): ShellFit {
  checkOptions("createShellFit", options, {
    bandLimit: "number",
    basis: "any",
    frames: "any",
    backend: "any",
    regularization: "any",
    sample: "any",
  });
  const { basis = "mrtrix", frames, backend, regularization: asked, sample } = options;
  checkBasis("basis", basis);
  const bandLimit = oddBandLimit(options.bandLimit);
  const inputs = directions.theta.length;
  if (!asked && inputs === evenCount(bandLimit)) {
    const exact = createShellTransform(directions, { basis, frames, backend });
    if (exact && !exact.transform.noiseGainExceeds(POOR_GAIN)) return exact;
  }

  const settings = { bandLimit, real: true, evenDegrees: true, method: "dense", backend } as const;
  const crossValidated = (): number => {
    if (sample === undefined) throw new TypeError('regularization "auto" needs a sample of voxels: see sampleVoxels.');
    const signals = countVoxels(sample, inputs);
    return fit(directions, sample, { ...settings, regularization: "auto", signals }).regularization;
  };
  const fitter = createFitter(directions, { ...settings, regularization: asked === "auto" ? crossValidated() : asked });
  const { method, unknowns, rank, condition, regularization } = fitter;
  const solve: LinearStep = (values) => fitter.fit(values).coefficients;
  const map = tabulated(inputs, [solve, toBasis(basis)], backend);
  return { ...map, bandLimit, diagnosis: { method, unknowns, rank, condition, regularization } };
}
