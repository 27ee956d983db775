import { checkOptions } from "@optisphere/legendre/shared";
import { checkGrid, type Grid, minimizeGridCost } from "@optisphere/sampling";
import type { BackendChoice } from "../backends/backend.js";
import { chooseBackend } from "../backends/choose-backend.js";
import { noiseGain } from "../diagnostics/noise-gain.js";
import { logGainCost } from "./gain-cost.js";
import { gainProbes } from "./probes.js";

/** Options of {@link refineGrid}. */
export interface RefineGridOptions {
  /**
   * The least and greatest colatitude allowed, in radians. A grid that reaches outside is first squeezed into it.
   * Other orders of the rings are then tried as well, which takes three or more times as long.
   */
  readonly thetaRange?: readonly [number, number];
  /** The most steps to take. The default is 60. */
  readonly maxIterations?: number;
  /** Called after each step, with the steps so far and an estimate of the gain. The search may end early. */
  readonly onProgress?: (progress: { iterations: number; maxIterations: number; gain: number }) => void;
  /** Stops the search, by throwing its reason. It sees an abort made before the call or from `onProgress`. */
  readonly signal?: AbortSignal;
  /** The default is `"simd"` wherever WebAssembly runs. */
  readonly backend?: BackendChoice;
}

const MAX_REFINED_BAND_LIMIT = 64;
const PROBES = 96;

/**
 * Moves and turns a grid's rings to lower its noise gain, for band limits up to 64. Each ring keeps its number of
 * samples, so a guard stays. The result is never noisier than the start (once in range), and is the same on every run.
 *
 * @example
 * const grid = refineGrid(optimalGrid(16)); // the noise gain falls from 1.6 to below 1.4
 * const rig = refineGrid(optimalGrid(6), { thetaRange: [0, (130 * Math.PI) / 180] });
 */
export function refineGrid(grid: Grid, options: RefineGridOptions = {}): Grid {
  checkOptions("refineGrid", options, {
    thetaRange: "any",
    maxIterations: "any",
    onProgress: "function",
    signal: "signal",
    backend: "any",
  });
  const { thetaRange, maxIterations, onProgress, signal } = options;
  signal?.throwIfAborted();
  const backend = chooseBackend(options.backend);
  checkGrid(grid);
  if (grid.bandLimit > MAX_REFINED_BAND_LIMIT) {
    throw new RangeError(
      `Refinement takes band limits up to ${MAX_REFINED_BAND_LIMIT}, but got ${grid.bandLimit}. ` +
        "To lower the noise gain of a larger grid, use compactGrid, or give it a guard.",
    );
  }
  const cost = logGainCost(gainProbes(grid, PROBES), backend);
  const start = minimizeGridCost(grid, cost, { thetaRange, maxIterations: 0 });
  // This also explains a grid that has no forward transform, which the cost would only rule out.
  const startGain = noiseGain(start, { backend });
  const refined = minimizeGridCost(start, cost, {
    thetaRange,
    maxIterations,
    signal,
    onProgress: ({ value, ...steps }) => onProgress?.({ ...steps, gain: Math.exp(value) }),
  });
  return noiseGain(refined, { backend }) < startGain ? refined : start;
}
