// SHTOOLS's "ortho": each function's square integrates to 1.
import { semiNormalized } from "./oracle.js";
import { itIsTheSeriesWithEitherPhase } from "./real-series.js";

itIsTheSeriesWithEitherPhase(
  "real",
  (l, m, theta, phi) => Math.sqrt((2 * l + 1) / (4 * Math.PI)) * semiNormalized(l, m, theta, phi),
);
