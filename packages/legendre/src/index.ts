export { type GaussLegendreRule, gaussLegendre } from "./gauss-legendre.js";
export { type HarmonicOptions, harmonic, harmonicColumn } from "./harmonic.js";
export { MAX_BAND_LIMIT } from "./limits.js";
export { wignerD, wignerDColumn } from "./wigner-d.js";
