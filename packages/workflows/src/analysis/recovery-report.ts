import type { Recovery } from "@optisphere/compressed-sensing";
import { formatFigure } from "../messages/figures.js";
import { notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { labelOf, type Measurements } from "./measurements.js";

/** How the recovery of one signal went. */
export interface Outcome extends Pick<Recovery, "coefficients" | "converged" | "iterations"> {
  readonly label: string;
  /** How many values it had. */
  readonly count: number;
  readonly weighted: boolean;
  readonly rmsResidual: number;
}

/** More signals than this share one line. */
const MOST_LINES = 3;

/** What is worth keeping of the recovery from `known`. */
export function outcomeOf(known: Measurements, { coefficients, converged, iterations, residual }: Recovery): Outcome {
  const count = known.points.theta.length;
  const rmsResidual = residual / Math.sqrt(count);
  return { coefficients, converged, iterations, label: labelOf(known), count, weighted: !!known.weights, rmsResidual };
}

/** Refuses a recovery that ran out of iterations. */
export function requireConverged(outcome: Outcome, voice: Voice): void {
  if (outcome.converged) return;
  const { option, noResult } = wordsOf(voice);
  throw new WorkflowError(
    "not-converged",
    `${failure([outcome])}, so ${noResult}.`,
    `Raise ${option("maxIterations")} or ${option("noise")}, or take the last iterate with ${option("allowUnconverged")}.`,
  );
}

/** A line for each of a few signals. For many, one line for those that converged and one for the rest. */
export function reportRecoveries(batch: Measurements, outcomes: Outcome[], { onNote, onWarning }: Voice): void {
  const groups =
    outcomes.length > MOST_LINES
      ? [true, false].map((state) => outcomes.filter(({ converged }) => converged === state))
      : outcomes.map((outcome) => [outcome]);
  for (const group of groups.filter(({ length }) => length > 0)) {
    if (group[0].converged) onNote?.(notice("recovery", success(group, batch.points.theta.length)));
    else onWarning?.(notice("not-converged", `${failure(group)}. The result is the last iterate, not the solution.`));
  }
}

function success(group: Outcome[], rows: number): string {
  const missing = `${span(group, ({ count }) => rows - count)} more missing${group[0].weighted ? " or of weight 0" : ""}`;
  const holes = group.some(({ count }) => count < rows) ? ` (${missing})` : "";
  return (
    `${heading(group)}Recovered from ${span(group, ({ count }) => count)} values${holes}: ` +
    `converged in ${span(group, ({ iterations }) => iterations)} iterations, ${residual(group)}.`
  );
}

function failure(group: Outcome[]): string {
  return `${heading(group)}The recovery did not converge in ${group[0].iterations} iterations (${residual(group)})`;
}

function heading([{ label }, ...others]: Outcome[]): string {
  if (others.length === 0) return label;
  return label ? label.replace(/: $/, ` and ${others.length} more: `) : `${others.length + 1} signals: `;
}

function residual(group: Outcome[]): string {
  const figure = span(group, ({ rmsResidual }) => rmsResidual, formatFigure);
  return `${group[0].weighted ? "weighted " : ""}RMS residual ${figure}`;
}

/** "3", or "3 to 8" if the signals differ. */
function span(group: Outcome[], pick: (outcome: Outcome) => number, spell: (value: number) => string = String): string {
  const sorted = Float64Array.from(group, pick).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]].map((value) => spell(value));
  return low === high ? low : `${low} to ${high}`;
}
