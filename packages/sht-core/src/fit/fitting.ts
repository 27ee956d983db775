import type { Points } from "@optisphere/sampling";
import { checkProblem, checkValues } from "./checks.js";
import { joinParts, splitParts } from "./complex-parts.js";
import { chooseStrength } from "./cross-validation.js";
import { type Group, gather, groupByMissing } from "./groups.js";
import { overshoots, spreadOf } from "./overshoot.js";
import { makePlan, type Plan, refusal, solverFor } from "./plan.js";
import { type Problem, totalWeight, unknownCount } from "./problem.js";
import { type Report, rising, type Solver, silent, span } from "./solver.js";
import { isTiny, magnified, shrunk } from "./tiny-values.js";
import type { FitCallOptions, FitDiagnosis, FitOptions, FitResult } from "./types.js";

const NOTHING_MISSING: Group = { missing: [], signals: [] };
/** Factorisations are large, so besides the one for complete signals only the latest few are kept. */
const KEPT_PATTERNS = 3;
/** Choosing a strength iteratively takes about as long as solving for this many signals. */
const SEARCH_SOLUTIONS = 100;

/** The work that signals with the same missing points share. */
interface Pattern {
  readonly problem: Problem;
  readonly solver: Solver;
  plan?: Plan;
}

/** Fits at fixed points. With an automatic strength it serves one call only, as plans are kept. */
export class Fitting {
  readonly #problem: Problem;
  readonly #real: boolean;
  readonly #skipMissing: boolean;
  readonly #regularization: number | "auto";
  readonly #expectedSignals: number;
  readonly #patterns = new Map<string, Pattern>();

  /** `expectedSignals` is how many complete signals later calls may bring. */
  constructor(points: Points, options: FitOptions, expectedSignals = 0) {
    this.#problem = checkProblem(points, options);
    this.#real = options.real ?? false;
    this.#skipMissing = options.skipMissing ?? false;
    this.#regularization = options.regularization ?? 0;
    this.#expectedSignals = expectedSignals;
  }

  diagnose(strength: number, group = NOTHING_MISSING, report = silent): FitDiagnosis {
    const { solver, prepared } = this.#plan(group, strength, report);
    return {
      method: solver.method,
      unknowns: unknownCount(this.#problem),
      ...(solver.rank === undefined ? {} : { rank: solver.rank }),
      condition: prepared.condition,
      regularization: strength,
    };
  }

  fit(values: Float64Array, { signals = 1, onProgress = silent, signal }: FitCallOptions = {}): FitResult<ArrayBuffer> {
    signal?.throwIfAborted();
    const { weights } = this.#problem;
    checkValues(values, weights.length, this.#real, signals);
    const groups = groupByMissing(values, this.#parts * weights.length, this.#parts, this.#skipMissing);
    if (isTiny(values)) return shrunk(this.fit(magnified(values), { signals, onProgress, signal }));
    const overall = rising((fraction) => {
      onProgress(fraction);
      signal?.throwIfAborted();
    });
    const asked = this.#regularization;
    const result =
      asked === "auto"
        ? this.#fitAutomatically(values, groups, signals, overall)
        : this.#fitAt(asked, values, groups, signals, overall);
    onProgress(1);
    return result;
  }

  #fitAutomatically(values: Float64Array, groups: Group[], signals: number, report: Report): FitResult<ArrayBuffer> {
    const spread = spreadOf(values, this.#problem.weights, this.#parts, groups, this.#problem.spin === 0);
    let strength = this.#chooseStrength(values, groups, span(report, 0, 0.6));
    for (; ; strength *= 10) {
      const result = this.#fitAt(strength, values, groups, signals, span(report, 0.6, 1));
      // Past this strength even degree 1 is flattened, and a stronger one changes nothing.
      const canRise = strength > 0 && strength < totalWeight(this.#problem);
      if (!canRise || !overshoots(result, signals, spread)) return result;
      for (const pattern of this.#patterns.values()) pattern.plan = undefined;
    }
  }

  #fitAt(
    strength: number,
    values: Float64Array,
    groups: Group[],
    signals: number,
    report: Report,
  ): FitResult<ArrayBuffer> {
    const { bandLimit } = this.#problem;
    const coefficients = new Float64Array(signals * this.#parts * bandLimit ** 2);
    let diagnosis: FitDiagnosis | undefined;
    let iterations: number | undefined;
    let [misfit, weight, skipped, done, converged] = [0, 0, 0, 0, true];
    for (const group of groups) {
      const count = group.signals.length;
      const onGroup = span(report, done / signals, (done + count) / signals);
      const { solver, plan } = this.#pattern(group);
      const preparing = plan ? 0 : solver.preparation / (count + solver.preparation);
      const found = this.diagnose(strength, group, span(onGroup, 0, preparing));
      if (!diagnosis || found.condition > diagnosis.condition) diagnosis = found;
      const { prepared } = this.#plan(group, strength, silent);
      const out = count === signals ? coefficients : new Float64Array((coefficients.length / signals) * count);
      const outcome = prepared.solve(this.#valuesOf(values, group), out, span(onGroup, preparing, 1));
      if (this.#isSplit) joinParts(out, bandLimit);
      if (out !== coefficients) scatter(out, coefficients, group);
      if (outcome.iterations !== undefined) iterations = Math.max(iterations ?? 0, outcome.iterations);
      converged &&= outcome.converged && prepared.verdict === "sound";
      misfit += outcome.misfit;
      weight += count * totalWeight(this.#pattern(group).problem);
      skipped += count * group.missing.length;
      done += count;
    }
    diagnosis ??= this.diagnose(strength);
    const residual = signals === 0 ? 0 : Math.sqrt(misfit / weight);
    return {
      coefficients,
      ...diagnosis,
      residual,
      ...(iterations === undefined ? {} : { iterations }),
      converged,
      skipped,
    };
  }

  get #parts(): number {
    return this.#real ? 1 : 2;
  }

  get #isSplit(): boolean {
    return !this.#real && this.#problem.spin === 0;
  }

  #valuesOf(values: Float64Array, group: Group): Float64Array {
    const points = this.#problem.weights.length;
    const gathered = gather(values, this.#parts * points, this.#parts, group);
    return this.#isSplit ? splitParts(gathered, points) : gathered;
  }

  #chooseStrength(values: Float64Array, groups: Group[], report: Report): number {
    let isCostly = false;
    const validations = groups.map((group, i) => {
      const { solver } = this.#pattern(group);
      isCostly ||= solver.method === "iterative";
      return solver.validation(this.#valuesOf(values, group), span(report, i / groups.length, (i + 1) / groups.length));
    });
    return chooseStrength(this.#problem, validations, isCostly, report);
  }

  #plan(group: Group, strength: number, report: Report): Plan {
    const pattern = this.#pattern(group);
    pattern.plan ??= makePlan(pattern.problem, pattern.solver, strength, report, signalToName(group));
    return pattern.plan;
  }

  #pattern(group: Group): Pattern {
    const key = group.missing.join();
    const known = this.#patterns.get(key);
    if (known) return known;
    // A missing point stays, with no weight, so that points on rings keep their fast transforms.
    const problem = { ...this.#problem, weights: this.#problem.weights.slice() };
    for (const point of group.missing) problem.weights[point] = 0;
    if (totalWeight(problem) === 0) throw refusal(problem, 0, { signal: signalToName(group) });
    const signals = Math.max(group.signals.length, key === "" ? this.#expectedSignals : 0);
    const solutions = (this.#isSplit ? 2 : 1) * signals + (this.#regularization === "auto" ? SEARCH_SOLUTIONS : 0);
    const pattern = { problem, solver: solverFor(problem, solutions) };
    const partial = [...this.#patterns.keys()].filter((other) => other !== "");
    if (partial.length >= KEPT_PATTERNS) this.#patterns.delete(partial[0]);
    this.#patterns.set(key, pattern);
    return pattern;
  }
}

function signalToName({ missing, signals }: Group): number | undefined {
  return missing.length > 0 ? signals[0] : undefined;
}

function scatter(gathered: Float64Array, out: Float64Array, { signals }: Group): void {
  const length = gathered.length / signals.length;
  signals.forEach((signal, i) => {
    out.set(gathered.subarray(i * length, (i + 1) * length), signal * length);
  });
}
