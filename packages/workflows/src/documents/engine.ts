// What the optisphere apps of one version share about documents. It loads no transform, and is not a stable interface.

export { counted, formatDegrees, formatFigure, formatPercent } from "../messages/figures.js";
export { optionsFor } from "../options.js";
export { joinSignals, splitSignals } from "./batches.js";
export { type Basis, checkPhaseChoice, inBasis, type KnownCoefficients, settleConvention } from "./conventions.js";
export { coefficientCount, findPair } from "./field.js";
export { nameOfRow, requireColatitudes } from "./input.js";
