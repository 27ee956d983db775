import { checkOptions, checkWhole, describeValue } from "@optisphere/legendre/shared";
import type { Points } from "@optisphere/sampling";
import { evenCount } from "./basis.js";
import { createShellFit, type ShellFit, type ShellFitOptions } from "./shell-fit.js";
import { countVoxels } from "./voxel-map.js";

/** Constant solid angle (Aganj et al. 2010), or Q-ball (Descoteaux et al. 2007). */
export type OdfMethod = "csa" | "q-ball";

/** Options of {@link createOdfFit}. */
export interface OdfFitOptions extends Omit<ShellFitOptions, "regularization"> {
  /** How many values at b = 0 a voxel has, before those of the shell. Their mean is S₀. */
  readonly b0Volumes: number;
  /** The default is `"csa"`. */
  readonly method?: OdfMethod;
  /** As for {@link createShellFit}, but the default is 0.006. */
  readonly regularization?: number | "auto";
}

interface Recipe {
  /** What is fitted, from S/S₀. */
  fitted(ratio: number): number;
  /** The factor of degree l, from P_l(0). */
  factor(l: number, atEquator: number): number;
  /** Added to the first coefficient. */
  readonly offset: number;
}

const RECIPES: Readonly<Record<OdfMethod, Recipe>> = {
  csa: {
    // Noise takes S/S₀ out of (0, 1), where the logarithms exist.
    fitted: (ratio) => Math.log(-Math.log(Math.min(Math.max(ratio, 0.001), 0.999))),
    factor: (l, atEquator) => (-l * (l + 1) * atEquator) / (8 * Math.PI),
    offset: 1 / Math.sqrt(4 * Math.PI),
  },
  "q-ball": { fitted: (ratio) => Math.max(ratio, 0), factor: (_, atEquator) => atEquator, offset: 0 },
};

const DEFAULT_REGULARIZATION = 0.006;

/**
 * From a voxel's values at b = 0, then on one shell, to the coefficients of its orientation distribution function,
 * in the frame of the directions. Where S₀ is not positive the function is the same in every direction.
 *
 * @example
 * const odf = await mapVoxels(scan, createOdfFit(directions, { bandLimit: 9, b0Volumes: 1 }));
 */
export function createOdfFit(directions: Points, options: OdfFitOptions): ShellFit {
  checkOptions("createOdfFit", options, {
    bandLimit: "number",
    b0Volumes: "number",
    method: "any",
    basis: "any",
    frames: "any",
    backend: "any",
    regularization: "any",
    sample: "any",
  });
  const { b0Volumes, method = "csa", regularization = DEFAULT_REGULARIZATION, sample, ...settings } = options;
  checkWhole("b0Volumes", b0Volumes, 1, Number.MAX_SAFE_INTEGER);
  if (!Object.hasOwn(RECIPES, method)) {
    throw new RangeError(`method must be csa or q-ball, got ${describeValue(method)}.`);
  }
  const { fitted, factor, offset } = RECIPES[method];
  const count = directions.theta.length;
  const inputs = b0Volumes + count;

  function normalized(values: Float64Array): Float64Array {
    const voxels = countVoxels(values, inputs);
    const results = new Float64Array(voxels * count);
    for (let voxel = 0, from = 0, to = 0; voxel < voxels; voxel++) {
      let s0 = 0;
      for (let n = 0; n < b0Volumes; n++) s0 += values[from++] / b0Volumes;
      for (let n = 0; n < count; n++, from++) results[to++] = fitted(s0 <= 0 ? 1 : values[from] / s0);
    }
    return results;
  }

  const fit = createShellFit(directions, { ...settings, regularization, sample: sample && normalized(sample) });
  const { outputs, bandLimit, diagnosis } = fit;
  const factors = new Float64Array(outputs);
  // P_{l+2}(0) = −P_l(0) (l + 1)/(l + 2)
  for (let l = 0, atEquator = 1; l < bandLimit; atEquator *= -(l + 1) / (l + 2), l += 2) {
    factors.fill(factor(l, atEquator), evenCount(l - 1), evenCount(l + 1));
  }
  const apply = (values: Float64Array): Float64Array => {
    const results = fit.apply(normalized(values));
    for (let first = 0; first < results.length; first += outputs) {
      for (let n = 0; n < outputs; n++) results[first + n] *= factors[n];
      results[first] += offset;
    }
    return results;
  };
  return { inputs, outputs, apply, bandLimit, diagnosis };
}
