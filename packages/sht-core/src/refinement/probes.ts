import type { Grid } from "@optisphere/sampling";

/** Pseudo-random ±1, from the equidistributed n²√2 mod 1. It shares nothing with the noise that judges the result. */
function signAt(index: number): number {
  return (index * index * Math.SQRT2) % 1 < 0.5 ? 1 : -1;
}

/**
 * At most `count` sets of real coefficients w, for which Σ ‖Fᵀw‖² estimates ‖F‖². Each coefficient is ±1 in one probe
 * and 0 in the rest, so only pairs that share a probe add error. Those of one order, the most strongly coupled, are
 * dealt to different probes. With a probe for each coefficient the sum is exact.
 */
export function gainProbes({ bandLimit, antipodal }: Grid, count: number): Float64Array[] {
  const probes: Float64Array[] = [];
  let dealt = 0;
  for (let m = 1 - bandLimit; m < bandLimit; m++) {
    for (let l = Math.abs(m); l < bandLimit; l++) {
      if (antipodal && l % 2 === 1) continue;
      const probe = dealt++ % count;
      const index = l * l + l + m;
      probes[probe] ??= new Float64Array(bandLimit ** 2);
      probes[probe][index] = signAt(index);
    }
  }
  return probes;
}
