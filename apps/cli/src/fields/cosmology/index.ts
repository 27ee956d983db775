import type { Format } from "@optisphere/formats";
import { lazyFormat } from "../../io/lazy-format.js";
import { hasSignature } from "../../io/source.js";
import { nameList, wholeNumberFrom } from "../../options/values.js";
import type { FileFlag, Plugin, Takeover } from "../../plugin.js";
import type { MapValues } from "./healpix.js";

/** What to read of a FITS file. */
const FITS_FLAGS: readonly FileFlag[] = [
  {
    reads: ["samples", "points"],
    syntax: "--fields <list>",
    help: "the columns of a FITS map, such as I_STOKES or Q=A,U=B (default: I, Q, U)",
    parse: nameList,
    group: "FITS files",
  },
  {
    reads: ["samples", "points"],
    syntax: "--ordering <name>",
    help: "the order of a FITS map that does not state it",
    choices: ["ring", "nested"],
    group: "FITS files",
  },
  {
    reads: ["samples", "coefficients"],
    syntax: "--hdu <n>",
    help: "the one extension of a FITS file to read, from 1",
    parse: wholeNumberFrom(1),
    group: "FITS files",
  },
];

const loadFits = async (): Promise<Format> => (await import("@optisphere/formats/fits")).fitsFormat;

const INVERSE_TO_MAP: Takeover<MapValues> = {
  command: "inverse",
  flags: [
    {
      syntax: "--nside <N>",
      help: "give values at the pixel centres of a HEALPix map, in RING order",
      parse: wholeNumberFrom(1),
      conflicts: ["grid"],
    },
  ],
  run: async (context, values) => (await import("./healpix.js")).writeHealpixMap(context, values),
};

/** The sky: HEALPix maps and their coefficients, in FITS files. */
export const cosmology: Plugin = {
  formats: [
    lazyFormat(
      {
        name: "fits",
        extensions: [".fits", ".fit", ".fts"],
        writes: ["samples", "coefficients"],
        conventions: ["healpy"],
        flags: FITS_FLAGS,
        detect: (head) => hasSignature(head, "SIMPLE  ="),
      },
      loadFits,
    ),
    // It inflates its own files, as a masked map shrinks far more than a table may.
    lazyFormat({ name: "fits.gz", extensions: [".fits.gz"], flags: FITS_FLAGS }, loadFits),
  ],
  takeovers: [INVERSE_TO_MAP],
};
