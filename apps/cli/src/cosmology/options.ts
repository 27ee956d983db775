import { Option } from "commander";
import type { FileFlag } from "../options/files.js";
import { nameList } from "../options/lists.js";
import { wholeNumberFrom } from "../options/numbers.js";

/** The flag that asks for a HEALPix map. */
export interface NsideOptions {
  readonly nside?: number;
}

/** `--nside N` */
export function nsideOption(): Option {
  return new Option("--nside <N>", "give values at the pixel centres of a HEALPix map, in RING order")
    .argParser(wholeNumberFrom(1))
    .conflicts("grid");
}

/** What to read of a FITS file. */
export const COSMOLOGY_FILE_FLAGS: readonly FileFlag[] = [
  {
    reads: ["samples", "points"],
    formats: ["fits"],
    option: (): Option =>
      new Option(
        "--fields <list>",
        "the columns of a FITS map, such as I_STOKES or Q=A,U=B (default: I, Q, U)",
      ).argParser(nameList),
  },
  {
    reads: ["samples", "points"],
    formats: ["fits"],
    option: (): Option =>
      new Option("--ordering <name>", "the order of a FITS map that does not state it").choices(["ring", "nested"]),
  },
  {
    reads: ["samples", "coefficients"],
    formats: ["fits"],
    option: (): Option =>
      new Option("--hdu <n>", "the one extension of a FITS file to read, from 1").argParser(wholeNumberFrom(1)),
  },
];
