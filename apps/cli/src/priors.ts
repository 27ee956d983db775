import {
  type Prior,
  smoothness,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "@optisphere/compressed-sensing";

/** A prior that `recover --prior` can name. */
export interface NamedPrior {
  readonly name: string;
  /** The signals that it suits, for the help. */
  readonly suits: string;
  create(): Prior;
}

export const builtInPriors: readonly NamedPrior[] = [
  { name: "sparse", suits: "few non-zero coefficients", create: () => sparseCoefficients() },
  { name: "sparse-values", suits: "point sources", create: () => sparseValues() },
  { name: "total-variation", suits: "flat regions with edges", create: () => totalVariation() },
  { name: "smoothness", suits: "smooth fields", create: () => smoothness() },
];
