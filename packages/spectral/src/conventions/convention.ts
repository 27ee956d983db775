/**
 * The names of all conventions. docs/conventions.md gives the formula of each.
 *
 * @example
 * CONVENTIONS.includes("schmidt"); // true
 */
export const CONVENTIONS = [
  "complex",
  "real",
  "4pi",
  "schmidt",
  "unnormalized",
  "healpy",
  "n3d",
  "ambix",
  "mrtrix",
  "mrtrix-legacy",
  "descoteaux",
  "descoteaux-legacy",
] as const;

/**
 * A basis, with the order in which its coefficients are stored.
 *
 * @example
 * const convention: Convention = "4pi";
 */
export type Convention = (typeof CONVENTIONS)[number];

/** @inline */
export type RealConvention = Exclude<Convention, "complex" | "healpy">;

const DIFFUSION: readonly Convention[] = ["mrtrix", "mrtrix-legacy", "descoteaux", "descoteaux-legacy"];
const FREE_PHASE: readonly Convention[] = ["complex", "real", "4pi", "schmidt", "unnormalized"];

function checkConvention(convention: Convention): void {
  if (!CONVENTIONS.includes(convention)) {
    throw new RangeError(`convention must be one of ${CONVENTIONS.join(", ")}; got ${JSON.stringify(convention)}`);
  }
}

/**
 * Whether a convention has one number per coefficient. `complex` and `healpy` have two.
 *
 * @example
 * isRealConvention("schmidt"); // true
 */
export function isRealConvention(convention: Convention): convention is RealConvention {
  checkConvention(convention);
  return convention !== "complex" && convention !== "healpy";
}

/**
 * Whether a convention is used both with and without the Condon-Shortley phase, and so takes `condonShortley`.
 *
 * @example
 * hasPhaseChoice("4pi"); // true
 * hasPhaseChoice("ambix"); // false
 */
export function hasPhaseChoice(convention: Convention): boolean {
  checkConvention(convention);
  return FREE_PHASE.includes(convention);
}

export function isDiffusionBasis(convention: Convention): boolean {
  return DIFFUSION.includes(convention);
}

/**
 * Whether a convention stores coefficient (l, m). `healpy` leaves out m < 0, and the diffusion bases odd degrees.
 *
 * @example
 * storesCoefficient("mrtrix", 1, 0); // false
 */
export function storesCoefficient(convention: Convention, l: number, m: number): boolean {
  checkConvention(convention);
  if (Math.abs(m) > l) return false;
  if (convention === "healpy") return m >= 0;
  return !isDiffusionBasis(convention) || l % 2 === 0;
}
