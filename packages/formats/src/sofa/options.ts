import type { CommonReadOptions, OptionTypes } from "../options.js";

/** Options for reading a SOFA file. */
export interface SofaReadOptions extends CommonReadOptions {
  /** The sources to take from a SOFA file that has several distances, in metres. */
  readonly distance?: number;
  /** Read a SOFA file as a complex signal for each frequency, the default, or a real one for each tap. */
  readonly domain?: "frequency" | "time";
  /** Gives a SOFA file's Data.Delay as the document's `delays`. By default it becomes part of the responses. */
  readonly keepDelays?: boolean;
}

export const SOFA_READ_OPTIONS: OptionTypes<SofaReadOptions> = {
  distance: "number",
  domain: ["frequency", "time"],
  keepDelays: "boolean",
};
