import type { ReadOptions } from "../format.js";
import { excerpt, FormatError } from "../format-error.js";
import { DIFFUSION_BASES, type DiffusionBasis, isDiffusionBasis, usualFrame } from "../gradients/bases.js";
import type { GradientFrame } from "../gradients/gradient-table.js";
import { bandLimitOfVolumes, parseBasisLabel } from "./basis-label.js";
import type { NiftiHeader } from "./image.js";

/** How to read the volumes of a coefficient image. */
export interface ImageBasis {
  readonly basis: DiffusionBasis;
  readonly frame: GradientFrame;
  /** Whether the file records the frame. If not, it is the one that the basis's tools use. */
  readonly isRecorded: boolean;
  readonly bandLimit: number;
}

/**
 * The basis, frame and band limit of a coefficient image. A `convention` overrides the description, with a warning,
 * because other programs copy descriptions that no longer hold.
 *
 * @throws `FormatError` if the basis is unknown, or the volumes are not a set of even degrees.
 * @example
 * const { bandLimit, frame } = imageBasis(image.header, { convention: "mrtrix" });
 */
export function imageBasis(header: NiftiHeader, { convention, onWarning }: ReadOptions = {}): ImageBasis {
  const bandLimit = bandLimitOfVolumes(header.volumeCount);
  if (bandLimit === undefined) {
    throw new FormatError(
      `The image has ${header.volumeCount} volumes, but coefficients of even degrees take 1, 6, 15, 28, 45, … ` +
        "If these are measurements, fit them first.",
    );
  }
  const label = parseBasisLabel(header.description);
  const basis = convention ?? label?.basis;
  if (!isDiffusionBasis(basis)) {
    const finding = basis === undefined ? "does not state its basis" : `cannot be in the basis ${excerpt(basis)}`;
    throw new FormatError(`The image ${finding}. MRtrix3 writes mrtrix, and dipy by default descoteaux-legacy.`, {
      setting: ["convention", `with one of ${DIFFUSION_BASES.join(", ")}`],
    });
  }
  if (label?.basis === basis) return { basis, frame: label.frame, isRecorded: true, bandLimit };
  if (label) onWarning?.(`The description says that the basis is ${label.basis}. It is read as ${basis}, as asked.`);
  return { basis, frame: usualFrame(basis), isRecorded: false, bandLimit };
}
