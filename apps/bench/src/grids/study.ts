import type { Study } from "../experiments/part.js";
import { noise, spin } from "./gains.js";
import { geoid, latLon, topography } from "./real-fields.js";

/** The measurements behind "Choosing a grid". */
export const GRIDS: Study = {
  name: "grids",
  page: "choosing-a-grid.md",
  parts: [noise, geoid, topography, spin, latLon],
};
