import {
  type Prior,
  smoothness,
  sparseCoefficients,
  sparseValues,
  totalVariation,
} from "@optisphere/compressed-sensing";
import type { PriorName } from "../protocol.js";

/** Each prior by its name on the command line. */
export const PRIORS: Record<PriorName, () => Prior> = {
  sparse: sparseCoefficients,
  "total-variation": totalVariation,
  smoothness,
  "sparse-values": sparseValues,
};
