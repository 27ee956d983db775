// The flags of commands that read or scale spectra.
import { SPECTRUM_NORMALIZATIONS, type SpectrumNormalization } from "@optisphere/spectral";
import type { Flag } from "../plugin.js";

/** The value of {@link FROM_NORMALIZATION}. */
export interface SpectraFlags {
  readonly fromNormalization?: SpectrumNormalization;
}

export const FROM_NORMALIZATION: Flag = {
  syntax: "--from-normalization <name>",
  help: "the scaling of spectra whose file states none (default: dl under CAMB's header, or else cl)",
  choices: SPECTRUM_NORMALIZATIONS,
};

/** `--normalization NAME`, with what it means to this command. */
export function normalizationFlag(help: string): Flag {
  return { syntax: "--normalization <name>", help, choices: SPECTRUM_NORMALIZATIONS };
}
