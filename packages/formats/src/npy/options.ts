import type { CommonReadOptions, OptionTypes } from "../options.js";

/** Where the values of a map in a 2-D NumPy array are, for reading and for writing. */
export interface ArrayGridOptions {
  /** The array is a global map with a row for each latitude, of cell centres, of nodes, or as pyshtools holds it. */
  readonly arrayGrid?: "cell" | "node" | "driscoll-healy";
  /** Its first row is the southernmost. By default it is the northernmost. */
  readonly southFirst?: boolean;
  /** The longitude of its western edge, in degrees. The default is 0. */
  readonly west?: number;
}

export const ARRAY_GRID_OPTIONS: OptionTypes<ArrayGridOptions> = {
  arrayGrid: ["cell", "node", "driscoll-healy"],
  southFirst: "boolean",
  west: "number",
};

/** Options for reading a NumPy array. */
export interface NpyReadOptions extends CommonReadOptions, ArrayGridOptions {
  /** What a NumPy array holds, where its shape could be either. */
  readonly holds?: "samples" | "coefficients";
  /** A name for each signal of a NumPy array, which has none of its own. */
  readonly signalNames?: readonly string[];
}

export const NPY_READ_OPTIONS: OptionTypes<NpyReadOptions> = {
  ...ARRAY_GRID_OPTIONS,
  holds: ["samples", "coefficients"],
  signalNames: "strings",
};
