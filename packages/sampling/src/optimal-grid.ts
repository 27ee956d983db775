import {
  checkOptions,
  checkWhole,
  describeValue,
  PROGRESS_OPTIONS,
  type ProgressOptions,
  type Reporter,
  withProgress,
} from "@optisphere/legendre/shared";
import { checkBandLimit } from "./checks.js";
import type { Grid } from "./grid.js";
import { type Measure, measureColatitudes } from "./measures.js";
import { type PlacementName, resolvePlacement } from "./placements/named.js";
import type { Placement } from "./placements/placement.js";
import { checkedAngles, checkedColatitudes, checkWideRingsOffPoles } from "./ring-angles.js";

/** Options of {@link optimalGrid}. Of the built-in placements, only `"greedy"` is slow enough to report progress. */
export interface OptimalGridOptions extends ProgressOptions {
  /**
   * Which ring goes at which colatitude. The default is `"elimination"`. With `"given"`, ring k, of 2k+1 samples,
   * goes at `colatitudes[k]`.
   */
  readonly placement?: PlacementName | "given" | Placement;
  /**
   * How the colatitudes are spread. The default is `"uniform"`. The paper's other two are for comparison: their noise
   * gain grows so fast with L that the forward transform refuses both by L = 40.
   */
  readonly measure?: Measure;
  /**
   * Your own L distinct colatitudes in radians, in place of a measure. One at most may be a pole. The placement decides
   * which ring gets which, so their order does not matter, unless the placement is `"given"`.
   */
  readonly colatitudes?: ArrayLike<number>;
  /** L longitudes in radians: ring k, of 2k+1 samples, starts at `rotations[k]`. The default is 0 for all. */
  readonly rotations?: ArrayLike<number>;
  /**
   * Widens every ring but the first by 2 × guard samples, up to 2L−1. The default is 0, for exactly L² samples.
   * A guard of L/128 keeps large band limits accurate, and spin s needs a guard of |s|.
   */
  readonly guard?: number;
}

/** The number of samples on ring k. */
export function guardedCount(bandLimit: number, k: number, guard: number): number {
  return k === 0 ? 1 : Math.min(2 * (k + guard) + 1, 2 * bandLimit - 1);
}

function checkedOrder(placement: Placement, colatitudes: Float64Array, report: Reporter): number[] {
  const order = Array.from(placement.order(colatitudes.slice(), report) ?? []);
  const given = new Set(order);
  const absent = colatitudes.findIndex((_, t) => !given.has(t));
  if (order.length === colatitudes.length && absent < 0) return order;
  const fault = order.length === colatitudes.length ? `left out ${absent}` : `returned ${order.length} entries`;
  throw new RangeError(
    `The placement ${describeValue(placement.name)} must return each index from 0 to ${colatitudes.length - 1} ` +
      `once, but ${fault}.`,
  );
}

/** The colatitude of each ring, narrowest first. */
function placeRings(bandLimit: number, options: OptimalGridOptions, report: Reporter): Float64Array {
  const { placement = "elimination", measure, colatitudes } = options;
  if (colatitudes !== undefined && measure !== undefined) {
    throw new RangeError("Both a measure and colatitudes were given, and each sets the colatitudes. Leave one out.");
  }
  const own = colatitudes === undefined ? undefined : checkedColatitudes(colatitudes, bandLimit);
  if (placement === "given") {
    if (own) return own;
    throw new RangeError(
      'The placement "given" keeps the order of your own colatitudes, but there are none. Add them.',
    );
  }
  const ascending = own?.sort() ?? measureColatitudes(bandLimit, measure ?? "uniform");
  return Float64Array.from(checkedOrder(resolvePlacement(placement), ascending, report), (t) => ascending[t]);
}

/**
 * The grid of Khalid, Kennedy and McEwen (2014): L rings of 1, 3, …, 2L−1 samples, in that order, which determine
 * a signal of band limit L from L² samples.
 *
 * @example
 * const grid = optimalGrid(64); // 4096 samples
 * const guarded = optimalGrid(2048, { guard: 16 });
 * const rig = optimalGrid(4, { colatitudes: [0.4, 1.1, 1.8, 2.5] }); // the placement orders them
 * const kept = optimalGrid(4, { colatitudes: [2.5, 0.4, 1.8, 1.1], placement: "given" });
 */
export function optimalGrid(bandLimit: number, options: OptimalGridOptions = {}): Grid {
  checkBandLimit(bandLimit);
  checkOptions("optimalGrid", options, {
    placement: "any",
    measure: "any",
    colatitudes: "any",
    rotations: "any",
    guard: "any",
    ...PROGRESS_OPTIONS,
  });
  const { rotations, guard = 0 } = options;
  checkWhole("The guard", guard, 0);
  const starts = rotations === undefined ? undefined : checkedAngles("rotations", rotations, bandLimit);
  const colatitudes = withProgress(options, (report) => placeRings(bandLimit, options, report));
  checkWideRingsOffPoles(colatitudes);
  const rings = Array.from(colatitudes, (theta, k) => ({
    theta,
    count: guardedCount(bandLimit, k, guard),
    phi0: starts?.[k] ?? 0,
  }));
  return { bandLimit, rings };
}
