import type { CoefficientsDocument } from "@optisphere/formats";
import { type Convention, complexToReal, isRealSignal } from "@optisphere/spectral";
import { convert, type Wording } from "@optisphere/workflows";
import { LIMITS } from "../limits.js";
import { checkSize, type OnNote } from "./read-file.js";

/** The only option that settling a convention can name here is the chosen one. */
const WORDING: Wording = { option: () => "the chosen one", task: String, call: String, noResult: "there is no result" };

/** A file's coefficients as the real transform takes them. */
export async function fileCoefficients(
  table: CoefficientsDocument,
  chosen: string | undefined,
  onNote: OnNote,
): Promise<Float64Array> {
  const { bandLimit } = table.metadata;
  checkSize("The file's band limit", bandLimit, LIMITS.fileBandLimit);
  const { document } = await convert(table, {
    from: chosen as Convention | undefined,
    to: "complex",
    wording: WORDING,
  });
  const convention = table.metadata.convention ?? chosen ?? "complex";
  onNote(`The file has coefficients of band limit ${bandLimit}, in the ${convention} convention.`);
  if (!isRealSignal(document.values)) onNote("The signal is complex. This is its real part.");
  return complexToReal(document.values, { tolerance: Number.POSITIVE_INFINITY });
}
