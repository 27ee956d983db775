import type { PointsOptions } from "@optisphere/plot";

/** The flags of `plot` that say how the picture looks. */
export type PlotOptions = Pick<PointsOptions, "title" | "projection" | "centre" | "width">;
