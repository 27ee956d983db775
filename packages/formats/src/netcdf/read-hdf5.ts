import type { NetcdfFile } from "../hdf5/netcdf-file.js";
import { openNetcdf } from "../hdf5/read-netcdf.js";
import { BARE_DIMENSION } from "../hdf5/write-netcdf.js";
import type { Attributed, Dataset, Variable } from "./dataset.js";

function attributesOf(file: NetcdfFile, variable?: string): Attributed {
  return { text: (name) => file.text(name, variable), numbers: (name) => file.numericAttribute(name, variable) };
}

function variablesOf(file: NetcdfFile): Variable[] {
  return file.names().flatMap((name): Variable[] => {
    const type = file.numberType(name);
    if (type === undefined || file.text("NAME", name)?.startsWith(BARE_DIMENSION)) return [];
    const read: Variable["read"] = (start, count) => file.numbers(name, { start, count });
    return [
      { ...attributesOf(file, name), name, type, shape: file.shape(name), dimensions: file.dimensions(name), read },
    ];
  });
}

/** Opens the root group of a netCDF-4 file for as long as `use` runs. */
export function readHdf5<Result>(bytes: Uint8Array, use: (dataset: Dataset) => Result): Promise<Result> {
  return openNetcdf(bytes, "netCDF-4", (file) => use({ ...attributesOf(file), variables: variablesOf(file) }));
}
