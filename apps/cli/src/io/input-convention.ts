import { type CoefficientsDocument, FormatError } from "@optisphere/formats";
import { CONVENTIONS, type Convention, isRealConvention } from "@optisphere/spectral";
import type { ConventionFlags } from "../options/conventions.js";
import { checkPhaseChoice, type KnownCoefficients } from "../steps/conventions.js";

/** A file's coefficients with their convention settled, from the file and the flags. The numbers are not changed. */
export function settleConvention(document: CoefficientsDocument, flags: ConventionFlags): KnownCoefficients {
  const convention = conventionOf(document, flags.from);
  if (isRealConvention(convention) === document.complex) {
    const [found, expected] = document.complex ? ["complex (re,im)", "real"] : ["real", "complex (re,im)"];
    throw new Error(`The convention ${convention} has ${expected} coefficients, but these are ${found}. Correct it.`);
  }
  const stated = document.metadata.condonShortley;
  const { fromCondonShortley: condonShortley = stated } = flags;
  if (stated !== undefined && stated !== condonShortley) {
    throw new Error(
      `The file says that it is ${stated ? "with" : "without"} the Condon-Shortley phase, but ` +
        "--from-condon-shortley says the opposite. Leave out the flag, or correct the file.",
    );
  }
  checkPhaseChoice({ convention, condonShortley }, stated === undefined ? "--from-condon-shortley" : "condonShortley");
  return { ...document, metadata: { ...document.metadata, convention, condonShortley } };
}

/** There are many real conventions and they differ by factors that no check can see, so none is assumed. */
function conventionOf(
  { complex, metadata: { convention: stated } }: CoefficientsDocument,
  from?: Convention,
): Convention {
  if (stated === undefined) {
    if (from !== undefined || complex) return from ?? "complex";
    throw new FormatError("The file does not say which real convention it is in.", {
      setting: ["convention", `with one of ${CONVENTIONS.filter(isRealConvention).join(", ")}`],
    });
  }
  const known = CONVENTIONS.find((name) => name === stated);
  if (known === undefined) {
    throw new Error(`The convention ${JSON.stringify(stated)} is unknown. Expected one of ${CONVENTIONS.join(", ")}.`);
  }
  if (from === undefined || from === known) return known;
  throw new Error(
    `The file says that its convention is ${known}, but --from is ${from}. Leave out --from, or correct the file.`,
  );
}
