import type { Format } from "@optisphere/formats";
import { lazyFormat } from "../io/lazy-format.js";
import { hasSignature } from "../io/signature.js";

const HDF5_SIGNATURE = "\x89HDF\r\n\x1a\n";

/** SOFA, which loads HDF5 when a file first needs it. */
export const SOFA_FORMAT: Format = lazyFormat(
  {
    name: "sofa",
    extensions: [".sofa"],
    writes: ["samples"],
    detect: (head: Uint8Array): boolean => hasSignature(head, HDF5_SIGNATURE),
  },
  async () => (await import("@optisphere/formats/sofa")).sofaFormat,
);
