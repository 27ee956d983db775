import type { MapOptions } from "@optisphere/plot";

/** The flags of `plot` that say what the picture shows, and how. */
export interface PlotOptions extends Omit<MapOptions, "caption"> {
  /** A signal's name, or its number from 1. */
  readonly signal?: string;
  readonly part?: "re" | "im" | "abs";
  readonly minDegree?: number;
}

/** The flags that the drawing functions take. */
export function lookOf(options: PlotOptions): MapOptions {
  const { title, width, projection, centre, sky, coastlines, colourMap, range, graticule } = options;
  return { title, width, projection, centre, sky, coastlines, colourMap, range, graticule };
}
