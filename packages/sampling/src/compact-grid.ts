import { gaussLegendre } from "@optisphere/legendre";
import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import { highestWithin } from "./budget.js";
import { checkBandLimit } from "./checks.js";
import type { Grid } from "./grid.js";
import { sampleCount } from "./points.js";

/** Options of {@link compactGrid}. */
export interface CompactGridOptions {
  /**
   * The most samples that the grid may have. Its rings widen as far as that allows, up to about 1.3 L² samples. The
   * more there are, the less harm noise and detail above the band limit do.
   */
  readonly samples?: number;
  /** The spin of the signal, which widens each ring by |spin| orders. The default is 0. */
  readonly spin?: number;
}

/** A northern ring and its mirror image. */
export interface RingPair {
  /** The highest order that these rings must hold for the grid to fix a signal. */
  readonly needed: number;
  /** L sin θ, above which orders are faint at this latitude. */
  readonly reach: number;
}

const DEFAULT_BLEND = 0.15;
/** Halvings that settle a blend to its last bit. */
const BISECTIONS = 53;

/** The least product of 2, 3, 5 and 7 that is at least n. */
function fastLength(n: number): number {
  for (let length = n; ; length++) {
    let rest = length;
    for (const prime of [2, 3, 5, 7]) while (rest % prime === 0) rest /= prime;
    if (rest === 1) return length;
  }
}

/** The size of a ring by the highest order that it holds, for orders below L. */
export function countsByOrder(bandLimit: number): Int32Array {
  const counts = new Int32Array(bandLimit);
  for (let order = 0, count = 1; order < bandLimit; order++) {
    if (count <= 2 * order) count = fastLength(2 * order + 1);
    counts[order] = count;
  }
  return counts;
}

/**
 * The Gauss colatitudes, and their pairs from the pole to the equator. By elimination in x² = cos² θ, the pair that is
 * least use to order 2j + 2 needs orders up to 2j + 1 only.
 *
 * Rigs are built on these grids, so the last bits of `Math.sin` and `Math.log` must not change one. At every L the
 * lowest score leads by far more than its rounding, and `reach` comes from a sine in single precision. All that
 * follows from them is arithmetic that IEEE 754 fixes.
 */
export function compactRings(bandLimit: number): { theta: Float64Array; pairs: RingPair[] } {
  const { theta, weight } = gaussLegendre(bandLimit);
  const north = theta.subarray(0, bandLimit >> 1);
  const [sin, cos] = [north.map(Math.sin), north.map(Math.cos)];
  const logSin = sin.map(Math.log);
  // log(sin^(2j+2) θ · x^(1/2 + L mod 2) · Π |x² − x_i²|) over the other pairs that remain, up to a constant.
  // At first the product is a multiple of P′_L(x), which the Gauss weight 2 / (sin θ · P′_L)² gives.
  const scores = logSin.map((log, i) => log - Math.log(weight[i] * cos[i]) / 2);
  const remaining = Array.from(sin.keys());
  const pairs = new Array<RingPair>(sin.length);
  for (let needed = 1; remaining.length > 0; needed += 2) {
    const weakest = remaining.reduce((least, i) => (scores[i] < scores[least] ? i : least));
    remaining.splice(remaining.indexOf(weakest), 1);
    pairs[weakest] = { needed, reach: bandLimit * Math.fround(sin[weakest]) };
    for (const i of remaining) {
      // The gap in x² as sin(θ − θ′) sin(θ + θ′), which keeps its digits at the pole and at the equator.
      const a = sin[i] * cos[weakest];
      const b = cos[i] * sin[weakest];
      // Scores are kept relative to the lowest, as large ones would round coarsely.
      scores[i] += 2 * logSin[i] - Math.log(Math.abs(a - b) * (a + b)) - scores[weakest];
    }
  }
  return { theta, pairs };
}

/** The highest order of a pair for a scalar, `blend` of the way from what it needs to its reach. It may exceed L − 1. */
export function blendedOrder({ needed, reach }: RingPair, blend: number): number {
  return Math.max(needed, Math.round(needed + blend * (reach - needed)));
}

/** The size of every ring, from north to south, given the highest orders of the pairs. `counts` is by order. */
export function mirroredCounts(counts: Int32Array, orders: readonly number[]): number[] {
  const lmax = counts.length - 1;
  const north = orders.map((order) => counts[Math.min(order, lmax)]);
  return [...north, ...(lmax % 2 === 0 ? [counts[lmax]] : []), ...[...north].reverse()];
}

/** The largest blend from 0 to 1 that passes a test which 0 passes, and which no blend passes once one has failed. */
export function largestBlend(passes: (blend: number) => boolean): number {
  if (passes(1)) return 1;
  let blend = 0;
  for (let i = 0, step = 1 / 2; i < BISECTIONS; i++, step /= 2) if (passes(blend + step)) blend += step;
  return blend;
}

function total(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** The samples at blend 0, for which it does not matter where each pair lies. */
function fewestSamples(counts: Int32Array, widening: number): number {
  const orders = Array.from({ length: counts.length >> 1 }, (_, j) => 2 * j + 1 + widening);
  return total(mirroredCounts(counts, orders));
}

function checkBudget(samples: number, counts: Int32Array, spin: number): void {
  checkWhole("The number of samples", samples, 1);
  const widening = Math.abs(spin);
  const fewest = fewestSamples(counts, widening);
  if (samples >= fewest) return;
  // The narrowest rings magnify noise up to a few times more, so the advice is for the default blend.
  const usual = (bandLimit: number): number => sampleCount(compactGrid(bandLimit, { spin }));
  const lower = highestWithin(samples, usual, widening);
  const remedy =
    `For a low noise gain, allow ${usual(counts.length)}` +
    (lower > widening ? `, or lower the band limit to ${lower}.` : ": no band limit fits this spin well in so few.");
  throw new RangeError(
    `The compact grid for band limit ${counts.length}${spin === 0 ? "" : ` and spin ${spin}`} needs at least ` +
      `${fewest} samples, but got a budget of ${samples}. ${remedy}`,
  );
}

/**
 * A grid of a few per cent more than L² samples, on which noise hardly grows at any band limit. Its L rings run from
 * north to south on the colatitudes of `gaussGrid`. Mirrored rings have one size, a product of 2, 3, 5 and 7, and all
 * start at longitude 0. The same arguments give the same ring sizes in every version and on every runtime.
 *
 * @example
 * const grid = compactGrid(64); // 1.08 L² samples
 * const forPolarisation = compactGrid(64, { spin: 2 });
 * const withinBudget = compactGrid(112, { samples: 16000 });
 */
export function compactGrid(bandLimit: number, options: CompactGridOptions = {}): Grid {
  checkBandLimit(bandLimit);
  checkOptions("compactGrid", options, { samples: "any", spin: "any" });
  const { samples, spin = 0 } = options;
  checkWhole(`The spin, at band limit ${bandLimit},`, spin, 1 - bandLimit, bandLimit - 1);
  const counts = countsByOrder(bandLimit);
  if (samples !== undefined) checkBudget(samples, counts, spin);

  const { theta, pairs } = compactRings(bandLimit);
  const countsAt = (blend: number): number[] =>
    mirroredCounts(
      counts,
      pairs.map((pair) => blendedOrder(pair, blend) + Math.abs(spin)),
    );
  const blend = samples === undefined ? DEFAULT_BLEND : largestBlend((trial) => total(countsAt(trial)) <= samples);
  return { bandLimit, rings: countsAt(blend).map((count, j) => ({ theta: theta[j], count, phi0: 0 })) };
}
