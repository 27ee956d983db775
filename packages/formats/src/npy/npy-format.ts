import { defineFormat } from "../define-format.js";
import type { Format, Reads, Writes } from "../format.js";
import { TABLE_WRITE_OPTIONS } from "../table/options.js";
import { isNpy } from "./header.js";
import { ARRAY_GRID_OPTIONS, NPY_READ_OPTIONS } from "./options.js";
import { readNpy } from "./read-npy.js";
import { writeNpy } from "./write-npy.js";

/**
 * NumPy arrays. They carry no metadata, so their shape says what they are.
 *
 * | Holds | Shape |
 * | --- | --- |
 * | Points | (N, 2): theta and phi, in radians |
 * | Samples | (N, 2 + k): theta, phi and k signals |
 * | Maps, with `arrayGrid` | (latitudes, longitudes), or k of those |
 * | Coefficients | (n,) or (k, n), in the convention's own layout; read only, SHTOOLS' (2, L, L) |
 *
 * @example
 * const document = await npyFormat.read(createReadStream("alm.npy"), { convention: "healpy" });
 */
export const npyFormat: Reads & Writes & Format & Required<Pick<Format, "writes" | "detect">> =
  /* @__PURE__ */ defineFormat({
    name: "npy",
    extensions: [".npy"],
    readOptions: NPY_READ_OPTIONS,
    writeOptions: { ...TABLE_WRITE_OPTIONS, ...ARRAY_GRID_OPTIONS },
    writes: ["grid", "points", "samples", "coefficients"],
    detect: isNpy,
    read: readNpy,
    write: writeNpy,
  });
