// Grids as they come from a rig: with repeated measurements, and a little off their places.
import type { Points, RecognizedGrid } from "@optisphere/sampling";
import { type Input, nameOfRow } from "../documents/input.js";
import { counted, formatFigure } from "../messages/figures.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { gridOrFault } from "./tables.js";

type Samples = Input<"samples">;
type Options = Voice & { readonly bandLimit?: number; readonly tolerance?: number };

/** A grid, and samples with one row for each of its points. */
export interface MeasuredGrid {
  readonly samples: Samples;
  readonly recognized: RecognizedGrid;
  /** The place on the grid of each row that was given. Repeats share one. */
  readonly sampleIndex: Uint32Array;
  /** What to say if rows were averaged. */
  readonly averaging?: string;
}

const TURN = 2 * Math.PI;
/** The recogniser's own default, in radians. */
const SAME_PLACE = 1e-5;
const TRIAL_DEGREES = [0.01, 0.05, 0.2, 0.5, 1, 2];
/** No rig measures more, and each trial sorts the points. */
const MAX_TRIAL_POINTS = 1e5;
const MAX_AVERAGED_POINTS = 4e6;

/** The grid of some samples, with repeats averaged; or why there is none, and the tolerance that would find one. */
export function measuredGrid(samples: Samples, options: Options): MeasuredGrid | WorkflowError {
  const found = recognize(samples, options);
  if (found instanceof WorkflowError) return withTolerance(samples, found, options);
  if (found.averaging) options.onWarning?.(notice("coordinates", located(samples, found.averaging)));
  return found;
}

function recognize(samples: Samples, { bandLimit, tolerance }: Options): MeasuredGrid | WorkflowError {
  const asGiven = gridOrFault(samples, { bandLimit, tolerance });
  if (!(asGiven instanceof WorkflowError)) return { samples, recognized: asGiven, sampleIndex: asGiven.sampleIndex };
  const rows = samples.points.theta.length;
  if (asGiven.code !== "grid" || rows > MAX_AVERAGED_POINTS) return asGiven;
  const groups = groupsOf(samples.points, 2 * (tolerance ?? SAME_PLACE));
  if (groups === undefined || groups.length === rows) return asGiven;
  const { means, spread } = averaged(samples, groups);
  const recognized = gridOrFault(means, { bandLimit, tolerance });
  // A few repeats in a grid with a gap are likely to be mistyped positions, which the first message shows.
  if (recognized instanceof WorkflowError) return groups.length < 0.75 * rows ? recognized : asGiven;
  const repeated = groups.filter((group) => group.length > 1);
  const first = repeated[0].slice(0, 2).map((row) => nameOfRow(samples, row));
  const averaging =
    `Averaged the repeated rows at ${counted(repeated.length, "point")}, such as ${first.join(" and ")}, which leaves ${groups.length} of ${rows} rows. ` +
    `They differ from their means by up to ${formatFigure(spread)}.`;
  const sampleIndex = new Uint32Array(rows);
  for (const [i, group] of groups.entries()) for (const row of group) sampleIndex[row] = recognized.sampleIndex[i];
  return { samples: means, recognized, sampleIndex, averaging };
}

function withTolerance(samples: Samples, fault: WorkflowError, options: Options): WorkflowError {
  const rows = samples.points.theta.length;
  if (fault.code !== "grid" || rows > MAX_TRIAL_POINTS) return fault;
  for (const degrees of TRIAL_DEGREES) {
    const tolerance = (degrees / 180) * Math.PI;
    if (tolerance <= (options.tolerance ?? 0)) continue;
    const found = recognize(samples, { bandLimit: options.bandLimit, tolerance });
    if (found instanceof WorkflowError) continue;
    const { bandLimit, rings } = found.recognized.grid;
    // Any points are rings of one sample each.
    if (bandLimit < 2 || rings.length > rows / 2) continue;
    const { option, call } = wordsOf(options);
    const advice =
      `Every point is within ${degrees}° of a grid for band limit ${bandLimit}. To take them as on it, add ` +
      `${option("tolerance", tolerance)}; to take them where they are, use ${call("fit", { bandLimit })}.`;
    // The recogniser's own remedies are vaguer.
    const finding = fault.finding.replace(/ (?:Correct or remove it|Add what is missing|Keep one row)\b.*/, "");
    return new WorkflowError("grid", finding, advice, { cause: fault.cause });
  }
  return fault;
}

/** Sorts rows, and cuts them where the next is more than `reach` further on. */
function runsOf(rows: number[], place: (row: number) => number, reach: number): number[][] {
  const runs: number[][] = [];
  let previous = -Infinity;
  for (const row of rows.sort((a, b) => place(a) - place(b))) {
    if (place(row) - previous > reach) runs.push([]);
    runs[runs.length - 1].push(row);
    previous = place(row);
  }
  return runs;
}

function withinHalfTurn(angle: number): number {
  return angle - TURN * Math.round(angle / TURN);
}

/** The rows at each place, or undefined if the places run into each other. */
function groupsOf({ theta, phi }: Points, reach: number): number[][] | undefined {
  const east = phi.map(withinHalfTurn);
  const isNear = (a: number, b: number): boolean =>
    Math.abs(theta[a] - theta[b]) <= reach && Math.abs(withinHalfTurn(east[a] - east[b])) <= reach;
  const groups = runsOf([...theta.keys()], (row) => theta[row], reach).flatMap((ring) => {
    const runs = runsOf(ring, (row) => east[row], reach);
    const last = runs[runs.length - 1];
    return runs.length > 1 && isNear(runs[0][0], last[0]) ? [runs[0].concat(last), ...runs.slice(1, -1)] : runs;
  });
  return groups.every((group) => group.every((row) => isNear(row, group[0]))) ? groups : undefined;
}

/** One row for each group, and how far any value is from its group's mean. */
function averaged(samples: Samples, groups: readonly number[][]): { means: Samples; spread: number } {
  const { points, values, signals, complex, lines } = samples;
  const [rows, width] = [points.theta.length, complex ? 2 : 1];
  const means = new Float64Array(signals * groups.length * width);
  let spread = 0;
  for (let i = 0; i < means.length; i++) {
    const entry = Math.floor(i / width);
    const start = Math.floor(entry / groups.length) * rows * width + (i % width);
    const repeats = groups[entry % groups.length].map((row) => values[start + width * row]);
    means[i] = repeats.reduce((sum, value) => sum + value) / repeats.length;
    for (const value of repeats) spread = Math.max(spread, Math.abs(value - means[i]));
  }
  const ofFirst = (column: ArrayLike<number>): number[] => groups.map(([row]) => column[row]);
  return {
    means: {
      ...samples,
      points: { theta: Float64Array.from(ofFirst(points.theta)), phi: Float64Array.from(ofFirst(points.phi)) },
      values: means,
      weights: undefined,
      lines: lines && Uint32Array.from(ofFirst(lines)),
    },
    spread,
  };
}
