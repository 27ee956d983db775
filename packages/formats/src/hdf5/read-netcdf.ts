import { isHdf5 } from "../bytes/bytes.js";
import { readAll } from "../bytes/limits.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { confine } from "./confine.js";
import { checkGlobalHeaps } from "./global-heaps.js";
import { loadHdf5, withScratchFile } from "./library.js";
import { NetcdfFile } from "./netcdf-file.js";

/** The largest data that is taken, uncompressed, and room for the rest. */
const MAX_FILE_BYTES = 288 * 2 ** 20;

/** Opens a netCDF-4 file for as long as `use` runs. */
export async function readNetcdf<Result>(source: ByteChunks, use: (file: NetcdfFile) => Result): Promise<Result> {
  const bytes = await readAll(source, MAX_FILE_BYTES);
  if (!isHdf5(bytes)) {
    throw new FormatError("The file is not SOFA: it does not start as netCDF-4 (HDF5) does. Check its name.");
  }
  return openNetcdf(bytes, "SOFA", use);
}

/** The same for bytes that start as HDF5 does. `files` names their kind in a message. */
export async function openNetcdf<Result>(
  bytes: Uint8Array,
  files: string,
  use: (file: NetcdfFile) => Result,
): Promise<Result> {
  checkGlobalHeaps(bytes);
  const hdf5 = await loadHdf5(files);
  return withScratchFile(hdf5, (path) => {
    // canOwn saves a copy. h5wasm's types leave it out.
    hdf5.Module.FS.writeFile(path, bytes, { canOwn: true } as object);
    const file = confine(hdf5, path, () => new hdf5.File(path, "r"));
    try {
      return use(new NetcdfFile(hdf5, file, bytes));
    } finally {
      confine(hdf5, path, () => file.close());
    }
  });
}
