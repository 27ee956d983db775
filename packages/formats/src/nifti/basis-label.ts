import type { GradientFrame } from "../gradients/gradient-table.js";

/** What the volumes of a coefficient image mean. NIfTI has no field for this, so it goes in the description. */
export interface BasisLabel {
  /** A convention, such as `mrtrix`. */
  readonly basis: string;
  readonly frame: GradientFrame;
}

/**
 * The description that records a coefficient image's basis and frame.
 *
 * @example
 * formatBasisLabel({ basis: "mrtrix", frame: "scanner" }); // "optisphere SH basis=mrtrix frame=scanner"
 */
export function formatBasisLabel({ basis, frame }: BasisLabel): string {
  return `optisphere SH basis=${basis} frame=${frame}`;
}

/** The basis and frame that a description records, if it does. */
export function parseBasisLabel(description: string): BasisLabel | undefined {
  const match = /^optisphere SH basis=([a-z0-9-]+) frame=(scanner|bvecs)\b/.exec(description);
  return match ? { basis: match[1], frame: match[2] as GradientFrame } : undefined;
}

/** The band limit whose even degrees have this many coefficients, L(L+1)/2 for an odd L, if there is one. */
export function bandLimitOfVolumes(count: number): number | undefined {
  const bandLimit = (Math.sqrt(8 * count + 1) - 1) / 2;
  return bandLimit % 2 === 1 ? bandLimit : undefined;
}
