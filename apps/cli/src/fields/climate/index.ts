import { lazyFormat } from "../../io/lazy-format.js";
import { HDF5_SIGNATURE, hasSignature } from "../../io/source.js";
import { nameList, wholeNumberFrom } from "../../options/values.js";
import type { FileFlag, Plugin } from "../../plugin.js";

const SIGNATURES = ["CDF\x01", "CDF\x02", "CDF\x05", HDF5_SIGNATURE];
const group = "netCDF grids";

const NETCDF_FLAGS: readonly FileFlag[] = [
  {
    reads: ["samples", "points"],
    syntax: "--variable <list>",
    help: "the variables of a netCDF file (default: all on its grid)",
    parse: nameList,
    group,
  },
  {
    reads: ["samples", "points"],
    syntax: "--time <when>",
    help: "its time: a number from 1, a date such as 2020-01-02, or all (default: 1)",
    group,
  },
  {
    reads: ["samples", "points"],
    syntax: "--level <n>",
    help: "its place along a further dimension, such as depth (default: 1)",
    parse: wholeNumberFrom(1),
    group,
  },
  {
    writes: ["samples"],
    syntax: "--netcdf-kind <kind>",
    help: "how to store a netCDF file (default: cdf2); hdf5 is netCDF-4",
    choices: ["cdf1", "cdf2", "cdf5", "hdf5"],
    group,
  },
];

/** Maps in netCDF files. List it after `acoustics`, so that HDF5 with no name is taken for SOFA. */
export const climate: Plugin = {
  formats: [
    lazyFormat(
      {
        name: "netcdf",
        extensions: [".nc", ".nc4", ".grd"],
        writes: ["samples"],
        flags: NETCDF_FLAGS,
        detect: (head) => SIGNATURES.some((signature) => hasSignature(head, signature)),
      },
      async () => (await import("@optisphere/formats/netcdf")).netcdfFormat,
    ),
  ],
};
