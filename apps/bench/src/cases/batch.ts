import { antipodalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { uniformValues } from "../signals.js";
import { bestTime } from "../timing.js";

export interface BatchSettings {
  readonly bandLimit: number;
  readonly signals: number;
}

/** Milliseconds for the whole batch. */
export interface BatchResult {
  readonly forward: number;
  readonly inverse: number;
  /** Without `out`. */
  readonly allocatingForward: number;
}

export function measure({ bandLimit, signals }: BatchSettings): BatchResult {
  const grid = antipodalGrid(bandLimit);
  const { forward, inverse } = createTransform(grid, { real: true });
  const samples = uniformValues(signals * sampleCount(grid));
  const coefficients = forward(samples, { signals });
  return {
    forward: bestTime(() => forward(samples, { signals, out: coefficients })),
    inverse: bestTime(() => inverse(coefficients, { signals, out: samples })),
    allocatingForward: bestTime(() => forward(samples, { signals })),
  };
}
