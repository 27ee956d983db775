import type { CoefficientsDocument } from "@optisphere/formats";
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
  throw new Error(`The convention ${convention} fixes its own phase. Leave out ${chooser}, which is for ${free}.`);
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
