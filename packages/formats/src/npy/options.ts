import type { CommonReadOptions, OptionTypes } from "../options.js";

/** Options for reading a NumPy array. */
export interface NpyReadOptions extends CommonReadOptions {
  /** What a NumPy array holds, where its shape could be either. */
  readonly holds?: "samples" | "coefficients";
  /** A name for each signal of a NumPy array, which has none of its own. */
  readonly signalNames?: readonly string[];
}

export const NPY_READ_OPTIONS: OptionTypes<NpyReadOptions> = {
  holds: ["samples", "coefficients"],
  signalNames: "strings",
};
