import { optimalGrid } from "@optisphere/sampling";
import { createSpinTransform } from "@optisphere/spin-sht";
import { measureRoundTrip, type RoundTripResult } from "./round-trip.js";

export interface SpinSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly spin: number;
}

export function measure({ bandLimit, guard, spin }: SpinSettings): RoundTripResult {
  return measureRoundTrip(() =>
    createSpinTransform(optimalGrid(bandLimit, { guard }), { spin, allowIllConditioned: true }),
  );
}
