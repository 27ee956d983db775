import type { CommonWriteOptions, OptionTypes } from "../options.js";

/** Options for writing a gradient table. */
export interface GradientWriteOptions extends CommonWriteOptions {
  /** The b-value of a gradient table, in s/mm². The default is 1000. */
  readonly bValue?: number;
  /** How many b = 0 volumes a gradient table starts with. The default is 0. */
  readonly b0Volumes?: number;
}

export const GRADIENT_WRITE_OPTIONS: OptionTypes<GradientWriteOptions> = { bValue: "number", b0Volumes: "number" };
