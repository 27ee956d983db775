import type { Grid } from "@optisphere/sampling";
import { createRealPairTransform, type FieldTransform, type FieldTransformOptions } from "./real-pair.js";

/** The Stokes parameters Q and U, one real number for each sample. For maps in the IAU convention, negate U. */
export interface StokesSamples {
  readonly q: Float64Array;
  readonly u: Float64Array;
}

/** The complex coefficients of E and B: (l, m) is the re, im pair l² + l + m. Degrees 0 and 1 are zero. */
export interface PolarizationModes {
  readonly e: Float64Array;
  readonly b: Float64Array;
}

/** Q and U to E and B, and back. */
export type PolarizationTransform = FieldTransform<StokesSamples, PolarizationModes>;

/**
 * Prepares the transforms of linear polarisation, in healpy's convention: Q + iU = −Σ (E + iB)(l,m) ₂Y(l,m).
 * Use the compact grid for spin 2, or a guard of 2.
 *
 * @example
 * const polarization = createPolarizationTransform(compactGrid(64, { spin: 2 }));
 * const { e, b } = polarization.forward({ q, u });
 * const eOnly = polarization.inverse({ e, b: new Float64Array(b.length) });
 */
export function createPolarizationTransform(grid: Grid, options: FieldTransformOptions = {}): PolarizationTransform {
  return createRealPairTransform(
    grid,
    { spin: 2, components: ["q", "u"], parts: ["e", "b"], weight: () => -1 },
    options,
  );
}
