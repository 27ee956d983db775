import { hasSignature } from "../bytes/bytes.js";
import { checkDocument } from "../check-document.js";
import { defineFormat } from "../define-format.js";
import type { DataDocument } from "../document.js";
import type { ByteChunks, Description, Format, ReadOptions, Reads, Writes } from "../format.js";
import { FormatError } from "../format-error.js";
import { describeExtensions } from "./describe-fits.js";
import { SIGNATURE } from "./extensions.js";
import { FITS_READ_OPTIONS } from "./options.js";
import { readFirstContent, withExtensions } from "./read-fits.js";
import { writeAlm } from "./write-alm.js";
import { writeMap } from "./write-map.js";
import { primaryHeader } from "./write-table.js";

/**
 * HEALPix maps and healpy's tables of coefficients. It reads gzip too. A map gives samples at its pixel centres, with
 * the Stokes parameters named T, Q and U, and NaN for a missing pixel. Coefficients are in the `healpy` convention.
 *
 * @example
 * const map = await fitsFormat.read(createReadStream("map.fits"), { fields: ["I_STOKES"] });
 * await writeFile("temperature.fits", fitsFormat.write(map));
 */
export const fitsFormat: Reads & Writes & Required<Format> = /* @__PURE__ */ defineFormat({
  name: "fits",
  extensions: [".fits", ".fit", ".fts"],
  readOptions: FITS_READ_OPTIONS,
  writeOptions: {},
  writes: ["samples", "coefficients"],
  conventions: ["healpy"],
  detect: (head: Uint8Array): boolean => hasSignature(head, SIGNATURE),
  read: (source: ByteChunks, options: ReadOptions = {}): Promise<DataDocument<ArrayBuffer>> =>
    withExtensions(source, options, readFirstContent),
  describe: (source: ByteChunks, options: ReadOptions = {}): Promise<Description> =>
    withExtensions(source, options, describeExtensions),
  write: writeFits,
});

function* writeFits(document: DataDocument): Generator<Uint8Array<ArrayBuffer>> {
  if (document.kind !== "samples" && document.kind !== "coefficients") {
    throw new FormatError(`FITS holds a HEALPix map or coefficients, not ${document.kind}. Use CSV.`);
  }
  checkDocument(document);
  yield primaryHeader();
  yield* document.kind === "samples" ? writeMap(document) : writeAlm(document);
}
