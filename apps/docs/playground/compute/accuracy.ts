import type { Points } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { difference, rms } from "./measurements.js";
import type { Signal } from "./signals.js";

const TEST_POINTS = 2000;

/** A golden-angle spiral: even by area, and unrelated to any grid. */
function spiral(count: number): Points {
  const theta = new Float64Array(count).map((_, i) => Math.acos(1 - (2 * i + 1) / count));
  return { theta, phi: theta.map((_, i) => (Math.PI * (3 - Math.sqrt(5)) * (i + 0.5)) % (2 * Math.PI)) };
}

/** The RMS error at points that played no part in a result, as a fraction of the signal's RMS. */
export function errorOffGrid(coefficients: Float64Array, truth: Signal): number {
  const points = spiral(TEST_POINTS);
  const values = truth.valuesAt(points);
  return rms(difference(evaluate(coefficients, points, { real: true }), values)) / rms(values);
}
