import { hasSignature } from "../../bytes/signature.js";

/** Whether these first bytes are those of HDF5, in which netCDF-4 and so SOFA are stored. */
export function isHdf5(head: Uint8Array): boolean {
  return hasSignature(head, "\x89HDF\r\n\x1a\n");
}
