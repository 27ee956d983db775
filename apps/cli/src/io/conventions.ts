import type { CoefficientsDocument, Format } from "@optisphere/formats";
import type { Convention } from "@optisphere/spectral";
import { type Basis, checkPhaseChoice, inBasis, settleConvention } from "@optisphere/workflows/documents/engine";
import { errorAt } from "../errors.js";
import type { ConventionFlags } from "../plugin.js";
import { WORDING } from "./messages.js";

/** The basis to write: that of the flags, or else `own` if the format holds it, or else the format's default. */
export function chooseBasis(format: Format, { to, toCondonShortley }: ConventionFlags, own?: Basis): Basis {
  const holds = (convention: Convention): boolean => format.conventions?.includes(convention) ?? true;
  if (to !== undefined && !holds(to)) {
    throw new Error(
      `The ${format.name} format holds ${format.conventions?.join(" or ")} coefficients, not ${to}. ` +
        "Change --to, or write another format, such as CSV.",
    );
  }
  const kept = to === undefined && own !== undefined && holds(own.convention) ? own : undefined;
  const convention = to ?? kept?.convention ?? ((format.conventions?.[0] ?? "complex") as Convention);
  const basis = { convention, condonShortley: toCondonShortley ?? kept?.condonShortley };
  checkPhaseChoice(basis, "--to-condon-shortley");
  return basis;
}

/** A command's coefficients, as they are to be written. */
export function inOutputBasis(
  document: CoefficientsDocument,
  format: Format,
  flags: ConventionFlags,
  keepConvention: boolean,
): CoefficientsDocument {
  const known = settleConvention(document, { wording: WORDING });
  const basis = chooseBasis(format, flags, keepConvention ? known.metadata : undefined);
  try {
    return inBasis(known, basis);
  } catch (error) {
    const failure = errorAt(`Cannot write the coefficients as ${basis.convention}`, error);
    if (!document.complex || !document.names?.[0].endsWith("Hz") || !/real signal/.test(failure.message)) throw failure;
    throw new Error(`${failure.message}. A SOFA file gives real signals with --domain time.`, { cause: error });
  }
}
