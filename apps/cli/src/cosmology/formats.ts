import type { Format } from "@optisphere/formats";
import { lazyFormat } from "../io/lazy-format.js";
import { hasSignature } from "../io/signature.js";

const load = async (): Promise<Format> => (await import("@optisphere/formats/fits")).fitsFormat;

/** Stand-ins for FITS. It inflates its own files, as a masked map shrinks far more than a table may. */
export const COSMOLOGY_FORMATS: readonly Format[] = [
  lazyFormat(
    {
      name: "fits",
      extensions: [".fits", ".fit", ".fts"],
      writes: ["samples", "coefficients"],
      conventions: ["healpy"],
      detect: (head: Uint8Array): boolean => hasSignature(head, "SIMPLE  ="),
    },
    load,
  ),
  lazyFormat({ name: "fits.gz", extensions: [".fits.gz"] }, load),
];
