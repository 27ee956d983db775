import type { Convention } from "@optisphere/spectral";

/** SHTOOLS calls them 4pi, schmidt, ortho and unnorm. */
export const SHTOOLS_CONVENTIONS: readonly Convention[] = ["4pi", "schmidt", "real", "unnormalized"];
