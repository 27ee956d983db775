import type { CommonReadOptions, CommonWriteOptions, OptionTypes } from "../options.js";

/** Options for reading a netCDF grid. */
export interface NetcdfReadOptions extends CommonReadOptions {
  /** The variables of a netCDF file to read. The default is all that lie on its latitudes and longitudes. */
  readonly variable?: readonly string[];
  /** The time to read: its number from 1, a date such as `2020-01-02`, or `all`. The default is the first. */
  readonly time?: number | string;
  /** The place to read along one further dimension, such as depth, counted from 1. The default is the first. */
  readonly level?: number;
}

export const NETCDF_READ_OPTIONS: OptionTypes<NetcdfReadOptions> = {
  variable: "strings",
  time: "number or string",
  level: "number",
};

/** Options for writing a netCDF grid. */
export interface NetcdfWriteOptions extends CommonWriteOptions {
  /** How a netCDF file is stored. The default is `cdf2`, the classic form with 64-bit offsets; `hdf5` is netCDF-4. */
  readonly netcdfKind?: "cdf1" | "cdf2" | "cdf5" | "hdf5";
}

export const NETCDF_WRITE_OPTIONS: OptionTypes<NetcdfWriteOptions> = { netcdfKind: ["cdf1", "cdf2", "cdf5", "hdf5"] };
