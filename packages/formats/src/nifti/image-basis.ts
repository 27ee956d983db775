import { warnOfUnknown } from "../define-format.js";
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
 * The basis, frame and band limit of a coefficient image. A `convention` is for an image that states none.
 *
 * @throws `FormatError` if the basis is unknown or contradicted, or the volumes are not a set of even degrees.
 * @example
 * const { bandLimit, frame } = imageBasis(image.header, { convention: "mrtrix" });
 */
export function imageBasis(header: NiftiHeader, options: ReadOptions = {}): ImageBasis {
  warnOfUnknown("imageBasis", options, ["convention"]);
  const { convention } = options;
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
  if (label) {
    throw new FormatError(
      `The image says that its basis is ${label.basis}, but ${basis} was given. Give none. If another program ` +
        'changed the basis and kept the description, clear it: header["descrip"] = "" in nibabel.',
    );
  }
  return { basis, frame: usualFrame(basis), isRecorded: false, bandLimit };
}
