import type { DataDocument } from "@optisphere/formats";
import { findPair } from "../steps/field.js";

/**
 * The flags without which a NumPy array of this document would read back as another field. A real convention is not
 * among them, because the reader asks for it.
 */
export function flagsToReadBack(document: DataDocument): string[] {
  if (document.kind === "grid" || document.kind === "points") return [];
  const { spin, convention, condonShortley } = document.metadata;
  const flags: string[] = [];
  if (spin !== 0 && findPair(document, document.kind)) flags.push(`--signal-names ${document.names?.join(",")}`);
  else if (spin) flags.push(`--spin ${spin}`);
  if (document.kind === "coefficients" && condonShortley === (convention !== "complex")) {
    flags.push(`--from-condon-shortley ${condonShortley ? "yes" : "no"}`);
  }
  return flags;
}
