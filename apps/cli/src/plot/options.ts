import type { MapOptions } from "@optisphere/plot";

/** The flags of `plot` that say what the picture shows, and how. */
export interface PlotOptions extends Omit<MapOptions, "caption"> {
  /** A signal's name, or its number from 1. */
  readonly signal?: string;
  readonly part?: "re" | "im" | "abs";
  readonly minDegree?: number;
}
