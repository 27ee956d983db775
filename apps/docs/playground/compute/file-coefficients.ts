import { type CoefficientsDocument, FormatError } from "@optisphere/formats";
import {
  CONVENTIONS,
  type Convention,
  complexToReal,
  fromConvention,
  isRealConvention,
  isRealSignal,
  packCoefficients,
} from "@optisphere/spectral";
import { LIMITS } from "../limits.js";
import { checkSize, type OnNote } from "./read-file.js";

/** Real conventions differ by factors that no check can see, so none is assumed. */
function conventionOf({ complex, metadata }: CoefficientsDocument, chosen: string | undefined): Convention {
  const fitting = CONVENTIONS.filter((name) => isRealConvention(name) !== complex);
  const refusal = (message: string): Error => new FormatError(message, { setting: ["convention", fitting.join(", ")] });
  const name = metadata.convention ?? chosen ?? (complex ? "complex" : undefined);
  if (name === undefined) throw refusal("The file does not say which real convention it is in.");
  if (chosen !== undefined && chosen !== name)
    throw refusal(`The file says that its convention is ${name}, not ${chosen}.`);
  const convention = fitting.find((known) => known === name);
  if (convention) return convention;
  throw refusal(`The convention is ${name}, but ${complex ? "complex" : "real"} numbers need ${fitting.join(", ")}.`);
}

/** A file's coefficients as the real transform takes them. */
export function fileCoefficients(
  table: CoefficientsDocument,
  chosen: string | undefined,
  onNote: OnNote,
): Float64Array {
  const { bandLimit, condonShortley } = table.metadata;
  checkSize("The file's band limit", bandLimit, LIMITS.fileBandLimit);
  const convention = conventionOf(table, chosen);
  const complex = fromConvention(packCoefficients(table.values, convention), convention, { condonShortley });
  onNote(`The file has coefficients of band limit ${bandLimit}, in the ${convention} convention.`);
  if (!isRealSignal(complex)) onNote("The signal is complex. This is its real part.");
  return complexToReal(complex, { tolerance: Number.POSITIVE_INFINITY });
}
