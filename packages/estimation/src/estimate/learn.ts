// Chooses spectra and noise by marginal likelihood. One eigendecomposition of a shape serves every level and signal.
import type { Reporter } from "@optisphere/legendre/shared";
import { denseMatrix } from "@optisphere/sht-core/engine";
import { Kernel, varianceOf } from "./kernel.js";
import { covariance, type Levels, type Model, meanOf, type Problem, type Shape } from "./problem.js";

const EXPONENTS = { "power-law": [1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 8], "band-limited": [0, 1, 2, 3, 4, 6] };
const FIRST_EXPONENT = 3;
/** A band-limited model calls all finer detail noise and promises a small error, so it must be e⁶ times as likely. */
const BAND_LIMITED_HANDICAP = 12;
/** With more points than this, the likelihood is that of some patches and a thinned copy, as if they were independent. */
const MOST_POINTS_WHOLE = 1200;
const PATCHES = { count: 24, size: 192, thinned: 384 };

/** A shape's eigenvalues, and each signal's squared components along their vectors. */
interface Decomposition {
  readonly shape: Shape;
  readonly values: Float64Array;
  readonly energies: readonly Float64Array[];
  readonly logDeterminants: Map<number, number>;
}

/** `cost` is −2 log likelihood, less a constant. */
interface Choice extends Levels {
  readonly shape: Shape;
  readonly cost: number;
}

/** Where a power law ends: well above the degree that the points resolve, which is √N if they are even. */
function powerLawLength({ samples: { count, vectors }, neighbours, bandLimit }: Problem): number {
  const rank = Math.min(count, 9);
  const squares = Float64Array.from(neighbours.order.subarray(0, 200), (point) => {
    const other = neighbours.nearest(vectors, point, rank)[rank - 1];
    return [0, 1, 2].reduce((sum, axis) => sum + (vectors[3 * point + axis] - vectors[3 * other + axis]) ** 2, 0);
  }).sort();
  // A cap of chord c is c²/4 of the sphere.
  const resolved = Math.sqrt((4 * (rank - 1)) / squares[squares.length >> 1]);
  const wanted = Math.min(1024, Math.max(3 * resolved, Math.min(8 * resolved, 256)));
  return Math.ceil(Math.max(wanted, 3 * Math.sqrt(count), 1.5 * bandLimit));
}

/** The kernel of variance 1 with this shape. */
export function unitKernel(spectrum: Float64Array): Kernel {
  const variance = varianceOf(spectrum);
  return new Kernel(spectrum.map((power) => power / variance));
}

function blocksOf({ samples: { count, vectors }, neighbours }: Problem): number[][] {
  if (count <= MOST_POINTS_WHOLE) return [Array.from({ length: count }, (_, i) => i)];
  const thinned = Array.from(neighbours.order.subarray(0, PATCHES.thinned));
  // Each centre is the thinned point farthest from those before it.
  const closeness = thinned.map(() => -1);
  const patches = Array.from({ length: PATCHES.count }, () => {
    const centre = thinned[closeness.indexOf(Math.min(...closeness))];
    for (const [k, point] of thinned.entries()) {
      const cosine = [0, 1, 2].reduce((sum, axis) => sum + vectors[3 * point + axis] * vectors[3 * centre + axis], 0);
      closeness[k] = Math.max(closeness[k], cosine);
    }
    return neighbours.nearest(vectors, centre, PATCHES.size);
  });
  return [thinned, ...patches];
}

function decompose({ samples, algebra }: Problem, shape: Shape, blocks: number[][], report: Reporter): Decomposition {
  const { whitened, parts, count } = samples;
  const values = new Float64Array(blocks.reduce((sum, rows) => sum + rows.length, 0));
  const energies = Array.from(samples.variances, () => new Float64Array(values.length));
  let start = 0;
  for (const rows of blocks) {
    const onProgress: Reporter = (part) => report((start + part * rows.length) / values.length);
    const matrix = covariance(samples, shape.kernel, rows);
    const along = denseMatrix(rows.length, whitened.columns, (i, j) => whitened.entries[j * count + rows[i]]);
    // For many signals the vectors themselves cost no more than their components, and the solver needs them.
    const keeps = rows.length === count && 2 * along.columns > count;
    const eigen = algebra.symmetricEigen(matrix, keeps ? { onProgress } : { along, onProgress });
    if (keeps) shape.eigen = eigen;
    const { entries } = keeps ? algebra.multiply(along, eigen.vectors, { transposeLeft: true }) : eigen.vectors;
    for (let j = 0; j < rows.length; j++) {
      values[start + j] = Math.max(0, eigen.values[j]);
      for (let column = 0; column < along.columns; column++) {
        energies[Math.floor(column / parts)][start + j] += entries[j * along.columns + column] ** 2;
      }
    }
    start += rows.length;
  }
  return { shape, values, energies, logDeterminants: new Map() };
}

/** The cheapest choice for an exponent of ten from `low` to `high`: by whole steps, and then to a 32nd. */
function searchDecades(low: number, high: number, choose: (power: number) => Choice): Choice {
  let [place, best] = [low, choose(10 ** low)];
  const consider = (exponent: number): void => {
    if (exponent < low || exponent > high) return;
    const choice = choose(10 ** exponent);
    // What gains less than this is rounding, which would make the choice depend on the units.
    if (choice.cost < best.cost - 1e-3) [place, best] = [exponent, choice];
  };
  for (let exponent = low + 1; exponent <= high; exponent++) consider(exponent);
  for (let step = 1 / 2; step >= 1 / 32; step /= 2) for (const next of [place - step, place + step]) consider(next);
  return best;
}

function bestLevels(problem: Problem, decomposition: Decomposition, signals: readonly number[]): Choice {
  const { samples, leastRatio, noiseVariance } = problem;
  const { shape, values, logDeterminants } = decomposition;
  const energies = new Float64Array(values.length);
  for (const signal of signals) {
    for (let j = 0; j < values.length; j++) energies[j] += decomposition.energies[signal][j] / signals.length;
  }
  const choose = (ratio: number, given?: number): Choice => {
    const logDeterminant =
      logDeterminants.get(ratio) ?? values.reduce((sum, value) => sum + Math.log(value + ratio), 0);
    logDeterminants.set(ratio, logDeterminant);
    let misfit = 0;
    for (let j = 0; j < values.length; j++) misfit += energies[j] / (values[j] + ratio);
    const amplitude = given ?? misfit / values.length;
    const each = values.length * Math.log(amplitude) + logDeterminant + misfit / amplitude;
    return { shape, amplitude, ratio, cost: samples.parts * signals.length * each };
  };
  const variance = meanOf(signals.map((signal) => samples.variances[signal]));
  if (noiseVariance === undefined) {
    // A learned field is no weaker than the noise of the mean. A stated one may be far below the values.
    const mostRatio =
      problem.amplitude === undefined ? samples.count : Math.max(1, (10 * variance) / problem.amplitude);
    return searchDecades(Math.log10(leastRatio), Math.log10(mostRatio), (ratio) => choose(ratio, problem.amplitude));
  }
  const unit = Math.max(variance, noiseVariance);
  return searchDecades(-Math.log10(samples.count), 10, (factor) =>
    choose(Math.max(leastRatio, noiseVariance / (factor * unit)), factor * unit),
  );
}

/** From `start`, goes down the list of choices while the cost falls. */
function descend(length: number, start: number, choiceAt: (index: number) => Choice): Choice {
  let best = choiceAt(start);
  for (const step of [1, -1]) {
    const before = best;
    for (let index = start + step; index >= 0 && index < length; index += step) {
      const next = choiceAt(index);
      if (!(next.cost < best.cost)) break;
      best = next;
    }
    if (best !== before) break;
  }
  return best;
}

/** A model for each signal. Those in one team share theirs. */
export function learn(
  problem: Problem,
  teams: readonly number[][],
  stated: Shape | undefined,
  report: Reporter,
): Model[] {
  const { samples, bandLimit, amplitude, noiseVariance, leastRatio } = problem;
  const modelsOf = (choose: (team: number[]) => Omit<Model, "signal">): Model[] =>
    teams.flatMap((team) => {
      const choice = choose(team);
      return team.map((signal) => ({ ...choice, signal }));
    });
  if (stated && amplitude !== undefined && noiseVariance !== undefined) {
    return modelsOf(() => ({ shape: stated, amplitude, ratio: Math.max(leastRatio, noiseVariance / amplitude) }));
  }
  if (teams.length === 0) return [];
  const blocks = blocksOf(problem);
  if (stated) {
    const decomposition = decompose(problem, stated, blocks, report);
    return modelsOf((team) => bestLevels(problem, decomposition, team));
  }
  const lengths = { "power-law": powerLawLength(problem), "band-limited": bandLimit };
  const known = new Map<string, Decomposition>();
  const expected = teams.length > 1 ? 10 : 5;
  const bestOf = (model: keyof typeof EXPONENTS, team: number[]): Choice =>
    descend(EXPONENTS[model].length, EXPONENTS[model].indexOf(FIRST_EXPONENT), (index) => {
      const exponent = EXPONENTS[model][index];
      let decomposition = known.get(model + exponent);
      if (!decomposition) {
        const kernel = unitKernel(new Float64Array(lengths[model]).map((_, l) => (l + 1) ** -exponent));
        const onProgress: Reporter = (part) => report(1 - Math.exp(-(known.size + part) / expected));
        decomposition = decompose(problem, { model, exponent, kernel }, blocks, onProgress);
        known.set(model + exponent, decomposition);
      }
      return bestLevels(problem, decomposition, team);
    });
  return modelsOf((team) => {
    const open = bestOf("power-law", team);
    if (bandLimit ** 2 > samples.places) return open;
    const limited = bestOf("band-limited", team);
    return limited.cost + BAND_LIMITED_HANDICAP < open.cost ? limited : open;
  });
}
