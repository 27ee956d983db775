import { optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { measureRoundTrip, type RoundTripResult } from "./round-trip.js";

export interface SpinSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly spin: number;
}

export function measure({ bandLimit, guard, spin }: SpinSettings): RoundTripResult {
  return measureRoundTrip(() =>
    createTransform(optimalGrid(bandLimit, { guard }), { spin, allowIllConditioned: true }),
  );
}
