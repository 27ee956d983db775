import { optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { measureRoundTrip, type RoundTripResult } from "./round-trip.js";

export interface ScalarSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly real: boolean;
}

export function measure({ bandLimit, guard, real }: ScalarSettings): RoundTripResult {
  // A noisy grid takes no longer, and the error is reported.
  return measureRoundTrip(() =>
    createTransform(optimalGrid(bandLimit, { guard }), { real, allowIllConditioned: true }),
  );
}
