import { type CommonWriteOptions, type OptionTypes, TEXT_READ_OPTIONS, type TextReadOptions } from "../options.js";

/** Options for reading a gravity, magnetic or shape model. */
export interface ModelReadOptions extends TextReadOptions {
  /** When to take a model that changes with time: a decimal year, or a date in UTC such as `2014-10-01`. */
  readonly epoch?: number | string;
}

export const MODEL_READ_OPTIONS: OptionTypes<ModelReadOptions> = { ...TEXT_READ_OPTIONS, epoch: "number or string" };

/** Options for writing a gravity or shape model. */
export interface ModelWriteOptions extends CommonWriteOptions {
  /** GM in m³/s² for a model's header, in place of `metadata.details.gm`. The coefficients are not rescaled. */
  readonly gm?: number;
  /** The radius in metres, in place of `metadata.details.radius`. The coefficients are not rescaled. */
  readonly referenceRadius?: number;
  /** The model's name, in place of `metadata.details.modelname`. */
  readonly modelName?: string;
  /** The tide system, in place of `metadata.details.tideSystem`. The coefficients are not changed. */
  readonly tideSystem?: "tide_free" | "zero_tide" | "mean_tide" | "unknown";
}

export const MODEL_WRITE_OPTIONS: OptionTypes<ModelWriteOptions> = {
  gm: "number",
  referenceRadius: "number",
  modelName: "string",
  tideSystem: ["tide_free", "zero_tide", "mean_tide", "unknown"],
};
