import type { CommonReadOptions, OptionTypes } from "../options.js";

/** Options for reading a FITS file. */
export interface FitsReadOptions extends CommonReadOptions {
  /** The columns of a HEALPix map to read. `Q=NAME` renames one. The default is its Stokes parameters, or else all. */
  readonly fields?: readonly string[];
  /** The order of the pixels in a HEALPix map that does not state it. */
  readonly ordering?: "ring" | "nested";
  /** The one extension of a FITS file to read, counted from 1. */
  readonly hdu?: number;
}

export const FITS_READ_OPTIONS: OptionTypes<FitsReadOptions> = {
  fields: "strings",
  ordering: ["ring", "nested"],
  hdu: "number",
};
