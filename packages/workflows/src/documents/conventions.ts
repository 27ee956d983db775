import { type CoefficientsDocument, FormatError } from "@optisphere/formats";
import {
  CONVENTIONS,
  type Convention,
  fromConvention,
  hasPhaseChoice,
  isRealConvention,
  packCoefficients,
  resizeCoefficients,
  toConvention,
  unpackCoefficients,
} from "@optisphere/spectral";
import { WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { joinSignals, splitSignals } from "./batches.js";

/** A convention and its phase. Without `condonShortley` the phase is the convention's usual one. */
export interface Basis {
  readonly convention: Convention;
  readonly condonShortley?: boolean;
}

/** Coefficients whose convention is settled. */
export type KnownCoefficients = CoefficientsDocument & { readonly metadata: Basis };

/** Refuses a choice of phase, made by `chooser`, for a convention that leaves none. */
export function checkPhaseChoice({ convention, condonShortley }: Basis, chooser: string): void {
  if (condonShortley === undefined || hasPhaseChoice(convention)) return;
  const free = CONVENTIONS.filter(hasPhaseChoice).join(", ");
  throw new WorkflowError(
    "convention",
    `The convention ${convention} fixes its own phase.`,
    `Leave out ${chooser}, which is for ${free}.`,
  );
}

/** What the user knows of coefficients that do not state their basis. */
export interface BasisHints {
  /** The convention that the numbers are in. */
  readonly from?: Convention;
  /** Whether they have the Condon-Shortley phase, where the convention leaves that open. */
  readonly fromCondonShortley?: boolean;
}

/** Coefficients with their convention settled, from their metadata and the hints. The numbers are not changed. */
export function settleConvention(document: CoefficientsDocument, hints: BasisHints & Voice): KnownCoefficients {
  const convention = conventionOf(document, hints);
  if (isRealConvention(convention) === document.complex) {
    const [found, expected] = document.complex ? ["complex (re,im)", "real"] : ["real", "complex (re,im)"];
    const finding = `The convention ${convention} has ${expected} coefficients, but these are ${found}.`;
    throw new WorkflowError("convention", finding, "Correct it.");
  }
  const stated = document.metadata.condonShortley;
  const { fromCondonShortley: condonShortley = stated } = hints;
  const hint = wordsOf(hints).option("fromCondonShortley");
  if (stated !== undefined && stated !== condonShortley) {
    throw new WorkflowError(
      "convention",
      `The file says that it is ${stated ? "with" : "without"} the Condon-Shortley phase, but ${hint} says the opposite.`,
      "Leave out the flag, or correct the file.",
    );
  }
  checkPhaseChoice({ convention, condonShortley }, stated === undefined ? hint : "condonShortley");
  return { ...document, metadata: { ...document.metadata, convention, condonShortley } };
}

/** There are many real conventions and they differ by factors that no check can see, so none is assumed. */
function conventionOf({ complex, metadata }: CoefficientsDocument, hints: BasisHints & Voice): Convention {
  const { from } = hints;
  const stated = metadata.convention ?? from ?? (complex ? "complex" : undefined);
  if (stated === undefined) {
    throw new FormatError("The file does not say which real convention it is in.", {
      setting: ["convention", `with one of ${CONVENTIONS.filter(isRealConvention).join(", ")}`],
    });
  }
  const known = CONVENTIONS.find((name) => name === stated);
  if (known === undefined) {
    const finding = `The convention ${JSON.stringify(stated)} is unknown.`;
    throw new WorkflowError("convention", finding, `Expected one of ${CONVENTIONS.join(", ")}.`);
  }
  if (from === undefined || from === known) return known;
  const hint = wordsOf(hints).option("from");
  throw new WorkflowError(
    "convention",
    `The file says that its convention is ${known}, but ${hint} is ${from}.`,
    `Leave out ${hint}, or correct the file.`,
  );
}

function hasPhase({ convention, condonShortley }: Basis): boolean {
  return condonShortley ?? convention === "complex";
}

/** The same signals in another basis. In their own basis they keep every bit. */
export function inBasis(document: KnownCoefficients, target: Basis): KnownCoefficients {
  const { convention, condonShortley } = document.metadata;
  const metadata = { ...document.metadata, convention: target.convention, condonShortley: target.condonShortley };
  if (convention === target.convention && hasPhase(document.metadata) === hasPhase(target))
    return { ...document, metadata };
  const complex = !isRealConvention(target.convention);
  const parts = splitSignals(document).map((part) => {
    const coefficients = fromConvention(packCoefficients(part, convention), convention, { condonShortley });
    const packed = toConvention(coefficients, target.convention, { condonShortley: target.condonShortley });
    return unpackCoefficients(packed, target.convention);
  });
  // A diffusion basis drops a last, odd degree; its zeros are put back.
  const values = joinSignals(parts, metadata.bandLimit ** 2 * (complex ? 2 : 1));
  return { ...document, values, complex, metadata };
}

/** The same coefficients cut off at, or padded with zeros to, a band limit. */
export function withBandLimit(document: KnownCoefficients, bandLimit: number): KnownCoefficients {
  const parts = splitSignals(document).map((part) => resizeCoefficients(part, bandLimit, { real: !document.complex }));
  return { ...document, values: joinSignals(parts), lines: undefined, metadata: { ...document.metadata, bandLimit } };
}
