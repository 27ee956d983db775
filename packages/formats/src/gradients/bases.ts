import type { GradientFrame } from "./gradient-table.js";

/**
 * The conventions that a coefficient image can be in.
 *
 * @example
 * console.log(DIFFUSION_BASES.join(", "));
 */
export const DIFFUSION_BASES = ["mrtrix", "mrtrix-legacy", "descoteaux", "descoteaux-legacy"] as const;

/** One of {@link DIFFUSION_BASES}. */
export type DiffusionBasis = (typeof DIFFUSION_BASES)[number];

export function isDiffusionBasis(name: string | undefined): name is DiffusionBasis {
  return DIFFUSION_BASES.some((basis) => basis === name);
}

/**
 * The frame in which a basis's tools keep coefficients: the scanner's for MRtrix, that of the bvecs for dipy.
 *
 * @example
 * usualFrame("descoteaux-legacy"); // "bvecs"
 */
export function usualFrame(basis: DiffusionBasis): GradientFrame {
  return basis.startsWith("mrtrix") ? "scanner" : "bvecs";
}
