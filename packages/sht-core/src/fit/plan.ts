// Chooses the method for a problem, and refuses the problem if it has no single answer.
import { DenseSolver } from "./dense-solver.js";
import { DEFAULT_ITERATIONS, IterativeSolver } from "./iterative-solver.js";
import { degreesOf, type Problem, partsOf, unknownCount, usedPointCount } from "./problem.js";
import { type Prepared, type Report, type Solver, silent, span } from "./solver.js";
import { UnderdeterminedError } from "./underdetermined-error.js";

// Work is counted in the floating-point operations that a dense factorisation does in the same time.

/** Up to this many rows·columns², the dense method is too quick to be worth saving, and gives the exact rank. */
const SMALL_SIZE = 1e7;
/** Up to this much work is spent at once on a problem that is slow to iterate on. */
const QUICK_WORK = 5e9;
/** Up to this much is spent once lower band limits have not shown it to be hopeless. */
const RESCUE_WORK = 1.5e11;
/** Each band limit that is screened takes about a quarter of the work of the next. */
const SCREENING_STEP = Math.SQRT2;
/** The dense method holds about three arrays of this many doubles. */
const MAX_DENSE_ENTRIES = 2 ** 25;
/** What a signal takes on well spread points. */
const TYPICAL_ITERATIONS = 100;
/** A problem that needs more than this is examined by the dense method. */
const BRIEF_ITERATIONS = 300;
/** The bound on the work of each iterative trial of a lower band limit. */
const TRIAL_WORK = 6e10;
/** A quarter of a fit's own, so that a refusal comes soon and the band limit that it names converges with ease. */
const TRIAL_ITERATIONS = DEFAULT_ITERATIONS / 4;

export interface Plan {
  readonly solver: Solver;
  readonly prepared: Prepared;
}

/** What is known of the band limits with no penalty: the highest that works, and the lowest that does not. */
interface Bracket {
  readonly good: number;
  readonly bad?: number;
}

const columnsOf = (problem: Problem): number => partsOf(problem) * unknownCount(problem);

/** A penalty adds a row for each column. */
const denseEntries = (problem: Problem): number =>
  Math.max(partsOf(problem) * problem.weights.length, columnsOf(problem)) * columnsOf(problem);

const denseWork = (problem: Problem): number =>
  2 * denseEntries(problem) * columnsOf(problem) + 5 * columnsOf(problem) ** 3;

const isAffordable = (problem: Problem, work: number): boolean =>
  denseWork(problem) <= work && denseEntries(problem) <= MAX_DENSE_ENTRIES;

/** Direct sums at few points, and otherwise transforms on rings. */
const iterationWork = (problem: Problem): number =>
  1e5 + partsOf(problem) * problem.bandLimit ** 2 * Math.min(3 * problem.weights.length, 2000 + 4 * problem.bandLimit);

/** The band limits that add a degree, in order. */
const bandLimitsOf = (problem: Problem): number[] => degreesOf(problem).map((l) => l + 1);

/** The solver that is quickest for so many signals, unless the problem names one. */
export function solverFor(problem: Problem, signals: number): Solver {
  const fitsMemory = denseEntries(problem) <= MAX_DENSE_ENTRIES;
  if (problem.method === "dense" && !fitsMemory) {
    throw new RangeError(
      `The dense method takes matrices of up to ${MAX_DENSE_ENTRIES} entries, and this fit needs ` +
        `${denseEntries(problem)}. Leave method unset, or lower the band limit.`,
    );
  }
  const paysOff =
    denseEntries(problem) * columnsOf(problem) <= SMALL_SIZE ||
    denseWork(problem) <= signals * TYPICAL_ITERATIONS * iterationWork(problem);
  const method = problem.method ?? (fitsMemory && paysOff ? "dense" : "iterative");
  return method === "dense" ? new DenseSolver(problem) : new IterativeSolver(problem);
}

/** The highest band limit inside a bracket that works. It searches upward, so that no trial is much larger than the answer. */
function search(
  problem: Problem,
  { good, bad = problem.bandLimit }: Bracket,
  works: (trial: Problem) => boolean,
): number {
  const candidates = bandLimitsOf(problem);
  const indexOf = (bandLimit: number): number => candidates.filter((candidate) => candidate <= bandLimit).length - 1;
  let [low, high] = [indexOf(good), indexOf(bad)];
  while (high - low > 1) {
    const next = Math.min(2 * low + 2, Math.floor((low + high) / 2));
    const trial = { ...problem, bandLimit: candidates[next] };
    if (unknownCount(trial) <= usedPointCount(trial) && works(trial)) low = next;
    else high = next;
  }
  return candidates[low] ?? 0;
}

/** One factorisation answers for all lower band limits. */
function searchDensely(problem: Problem, solver: DenseSolver, good: number, report: Report): Bracket {
  const highest = search(problem, { good }, (trial) => solver.determines(columnsOf(trial), report));
  return { good: highest, bad: bandLimitsOf(problem).find((bandLimit) => bandLimit > highest) };
}

/**
 * Factorises at rising band limits, as far as is affordable. More columns never lower the condition number, so the
 * first that fails settles the matter, often for a small part of the work.
 */
function screen(problem: Problem, report: Report): Bracket & { solver?: DenseSolver } {
  const rungs: Problem[] = [];
  for (const bandLimit of bandLimitsOf(problem).reverse()) {
    const trial = { ...problem, bandLimit };
    if (!isAffordable(trial, RESCUE_WORK) || (rungs.length > 0 && bandLimit * SCREENING_STEP > rungs[0].bandLimit))
      continue;
    rungs.unshift(trial);
    if (isAffordable(trial, QUICK_WORK)) break;
  }
  const total = rungs.reduce((sum, trial) => sum + denseWork(trial), 0);
  let [good, done] = [0, 0];
  let solver: DenseSolver | undefined;
  for (const trial of rungs) {
    const onRung = span(report, done / total, (done + denseWork(trial)) / total);
    solver = new DenseSolver(trial);
    if (!solver.determines(columnsOf(trial), onRung)) return searchDensely(trial, solver, good, onRung);
    good = trial.bandLimit;
    done += denseWork(trial);
  }
  return { good, solver: good === bandLimitsOf(problem).at(-1) ? solver : undefined };
}

function highestBandLimit(
  problem: Problem,
  failed: Plan | undefined,
  known: Bracket | undefined,
  report: Report,
): number {
  if (usedPointCount(problem) === 0) return 0;
  if (failed?.solver instanceof DenseSolver) return searchDensely(problem, failed.solver, 0, report).good;
  const bracket = known ?? (problem.method === "iterative" ? { good: 0 } : screen(problem, report));
  return search(problem, bracket, (trial) => {
    const iterations = Math.max(200, Math.min(TRIAL_ITERATIONS, Math.floor(TRIAL_WORK / iterationWork(trial))));
    return new IterativeSolver(trial).prepare(0, report, iterations).verdict === "sound";
  });
}

/** What a refusal can draw on. `signal` is the one to name. */
interface Evidence {
  readonly failed?: Plan;
  readonly known?: Bracket;
  readonly signal?: number;
}

export function refusal(
  problem: Problem,
  strength: number,
  { failed, known, signal }: Evidence,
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
    highestBandLimit: highestBandLimit(problem, failed, known, () => report(0)),
    strength,
    isUndecided: failed?.prepared.verdict === "undecided" && points >= unknowns,
    signal,
  });
}

/** `signal` is the one to name in an error. A regularised plan may be undecided: its runs then count as unconverged. */
export function makePlan(problem: Problem, solver: Solver, strength: number, report: Report, signal?: number): Plan {
  const isHopeless = strength === 0 && usedPointCount(problem) < unknownCount(problem);
  const canSwitch = solver instanceof IterativeSolver && !problem.method;
  const isQuick = isAffordable(problem, QUICK_WORK);
  if (isHopeless && !isQuick) throw refusal(problem, strength, { signal }, report);
  let [chosen, onChosen] = [solver, report];
  let known: Bracket | undefined;
  if (canSwitch && (strength === 0 || isAffordable(problem, RESCUE_WORK))) {
    const brief = isHopeless ? undefined : solver.prepare(strength, span(report, 0, 0.4), BRIEF_ITERATIONS);
    if (brief?.verdict === "sound") return { solver, prepared: brief };
    onChosen = span(report, 0.4, 1);
    if (isQuick || strength > 0) chosen = new DenseSolver(problem);
    else {
      const found = screen(problem, span(report, 0.4, 0.8));
      if (found.bad !== undefined) throw refusal(problem, strength, { known: found, signal }, report);
      [known, chosen, onChosen] = [found, found.solver ?? solver, span(report, 0.8, 1)];
    }
  }
  const plan = { solver: chosen, prepared: chosen.prepare(strength, onChosen) };
  const { verdict } = plan.prepared;
  if (verdict === "sound" || (verdict === "undecided" && strength > 0)) return plan;
  throw refusal(problem, strength, { failed: plan, known, signal }, report);
}
