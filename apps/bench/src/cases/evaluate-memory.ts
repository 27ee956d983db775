import { evaluate } from "@optisphere/sht-core";
import { peakBytes } from "../memory.js";
import { randomPoints, uniformValues } from "../signals.js";

export interface EvaluateSettings {
  readonly bandLimit: number;
  readonly count: number;
}

/** The peak memory of a process that evaluates once. */
export function measure({ bandLimit, count }: EvaluateSettings): number {
  evaluate(uniformValues(bandLimit ** 2), randomPoints(count), { real: true });
  return peakBytes();
}
