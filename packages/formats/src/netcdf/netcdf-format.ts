import { isHdf5 } from "../bytes/bytes.js";
import { defineFormat } from "../define-format.js";
import type { SamplesDocument } from "../document.js";
import type { Format, Reads, Writes } from "../format.js";
import { NETCDF_READ_OPTIONS, NETCDF_WRITE_OPTIONS } from "./options.js";
import { isClassic } from "./read-classic.js";
import { readGrid } from "./read-grid.js";
import { writeGrid } from "./write-grid.js";

/**
 * Grids in netCDF files that follow the CF conventions, as samples. Each variable on latitudes and longitudes is a
 * signal, unpacked and with NaN for its fill values. The HDF5-based form needs the package h5wasm; the classic ones
 * need nothing.
 *
 * @example
 * const map = await netcdfFormat.read(createReadStream("tas.nc"), { variable: ["tas"], time: "2020-01-02" });
 * await writeFile("day.nc", netcdfFormat.write(map));
 */
export const netcdfFormat: Reads<SamplesDocument<ArrayBuffer>> &
  Writes<AsyncIterable<Uint8Array<ArrayBuffer>>> &
  Format &
  Required<Pick<Format, "writes" | "detect">> = /* @__PURE__ */ defineFormat({
  name: "netcdf",
  extensions: [".nc", ".nc4", ".grd"],
  readOptions: NETCDF_READ_OPTIONS,
  writeOptions: NETCDF_WRITE_OPTIONS,
  writes: ["samples"],
  detect: (head: Uint8Array): boolean => isClassic(head) || isHdf5(head),
  read: readGrid,
  write: writeGrid,
});
