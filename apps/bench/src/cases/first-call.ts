import { compactGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { uniformValues } from "../signals.js";
import { bestTime, timed } from "../timing.js";

export interface FirstCallSettings {
  readonly bandLimit: number;
  readonly guard: number;
  readonly compact: boolean;
}

/** Times are in milliseconds. */
export interface FirstCallResult {
  /** Placing the rings, creating the transform, and the first forward with its check of the noise gain. */
  readonly cold: number;
  readonly warm: number;
}

export function measure({ bandLimit, guard, compact }: FirstCallSettings): FirstCallResult {
  const setUp = timed(() =>
    createTransform(compact ? compactGrid(bandLimit) : optimalGrid(bandLimit, { guard }), { real: true }),
  );
  const { grid, forward } = setUp.result;
  const samples = uniformValues(sampleCount(grid));
  const first = timed(() => forward(samples));
  return {
    cold: setUp.milliseconds + first.milliseconds,
    warm: bestTime(() => forward(samples, { out: first.result })),
  };
}
