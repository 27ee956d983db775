// Chooses the method for a problem, and refuses the problem if it has no single answer.
import { DenseSolver } from "./dense-solver.js";
import { DEFAULT_ITERATIONS, IterativeSolver } from "./iterative-solver.js";
import { degreesOf, type Problem, partsOf, unknownCount, usedPointCount } from "./problem.js";
import { type Prepared, type Report, type Solver, silent } from "./solver.js";
import { UnderdeterminedError } from "./underdetermined-error.js";

/** Dense work is rows·columns². Up to this much is too quick to be worth saving, and gives the exact rank. */
const SMALL_WORK = 1e7;
/** Up to this much is spent on a problem that is too ill-conditioned to iterate on. */
const RESCUE_WORK = 5e8;
/** A factorisation takes as long as iterating on columns/4 signals, as measured from 64 to 400 columns. */
const COLUMNS_PER_SIGNAL = 4;
/** The dense method holds about eight arrays of this many doubles. */
const MAX_DENSE_ENTRIES = 2 ** 23;
/** The bound on each trial of a lower band limit, as iterations times points times unknowns. */
const TRIAL_EFFORT = 2e10;
/** A quarter of a fit's own, so that a refusal comes soon and the band limit that it names converges with ease. */
const TRIAL_ITERATIONS = DEFAULT_ITERATIONS / 4;

export interface Plan {
  readonly solver: Solver;
  readonly prepared: Prepared;
}

const columnsOf = (problem: Problem): number => partsOf(problem) * unknownCount(problem);

/** A penalty adds a row for each column. */
const denseEntries = (problem: Problem): number =>
  Math.max(partsOf(problem) * problem.weights.length, columnsOf(problem)) * columnsOf(problem);

const denseWork = (problem: Problem): number => denseEntries(problem) * columnsOf(problem);

/** The solver that is quickest for so many signals, unless the problem names one. */
export function solverFor(problem: Problem, signals: number, probeIterations?: number): Solver {
  const fitsMemory = denseEntries(problem) <= MAX_DENSE_ENTRIES;
  if (problem.method === "dense" && !fitsMemory) {
    throw new RangeError(
      `The dense method takes matrices of up to ${MAX_DENSE_ENTRIES} entries, and this fit needs ` +
        `${denseEntries(problem)}. Leave method unset, or lower the band limit.`,
    );
  }
  const paysOff = denseWork(problem) <= SMALL_WORK || signals * COLUMNS_PER_SIGNAL >= columnsOf(problem);
  const method = problem.method ?? (fitsMemory && paysOff ? "dense" : "iterative");
  return method === "dense" ? new DenseSolver(problem) : new IterativeSolver(problem, probeIterations);
}

function attempt(problem: Problem, solver: Solver, strength: number, report: Report): Plan {
  const canRescue = solver.method === "iterative" && !problem.method && denseWork(problem) <= RESCUE_WORK;
  const prepared = solver.prepare(strength, report);
  if (prepared.verdict === "sound" || !canRescue || denseEntries(problem) > MAX_DENSE_ENTRIES)
    return { solver, prepared };
  return attempt(problem, new DenseSolver(problem), strength, report);
}

/** Searches upward, so that no trial is much larger than the answer. */
function highestBandLimit(problem: Problem, report: Report): number {
  const points = usedPointCount(problem);
  const candidates = degreesOf(problem).map((l) => l + 1);
  const works = (bandLimit: number): boolean => {
    const trial = { ...problem, bandLimit };
    if (unknownCount(trial) > points) return false;
    const iterations = Math.max(200, Math.min(TRIAL_ITERATIONS, TRIAL_EFFORT / (points * unknownCount(trial))));
    return attempt(trial, solverFor(trial, 1, Math.floor(iterations)), 0, report).prepared.verdict === "sound";
  };
  let [good, bad] = [-1, candidates.length - 1];
  while (bad - good > 1) {
    const next = Math.min(2 * good + 2, Math.floor((good + bad) / 2));
    if (works(candidates[next])) good = next;
    else bad = next;
  }
  return candidates[good] ?? 0;
}

export function refusal(
  problem: Problem,
  strength: number,
  failed?: Plan,
  signal?: number,
  report = silent,
): UnderdeterminedError {
  const points = usedPointCount(problem);
  const unknowns = unknownCount(problem);
  return new UnderdeterminedError({
    bandLimit: problem.bandLimit,
    points,
    unknowns,
    rank: points === 0 ? 0 : failed?.solver.rank,
    // The search reports no advance, but lets the caller stop it.
    highestBandLimit: highestBandLimit(problem, () => report(0)),
    strength,
    isUndecided: failed?.prepared.verdict === "undecided" && points >= unknowns,
    signal,
  });
}

/** `signal` is the one to name in an error. A regularised plan may be undecided: its runs then count as unconverged. */
export function makePlan(problem: Problem, solver: Solver, strength: number, report: Report, signal?: number): Plan {
  const isHopeless = strength === 0 && usedPointCount(problem) < unknownCount(problem);
  if (isHopeless && solver.method === "iterative" && denseWork(problem) > RESCUE_WORK) {
    throw refusal(problem, strength, undefined, signal, report);
  }
  const plan = attempt(problem, solver, strength, report);
  const { verdict } = plan.prepared;
  if (verdict === "sound" || (verdict === "undecided" && strength > 0)) return plan;
  throw refusal(problem, strength, plan, signal, report);
}
