import { drawChart, type Picture } from "@optisphere/plot";
import type { Grid } from "@optisphere/sampling";
import { BAND_LIMIT_AXIS, doublings, FIGURE_WIDTH, type Part, type PartContext } from "../../experiments/part.js";
import { type Experiment, roundTripErrors } from "../experiments.js";
import { GREEDY_LIMIT, guardedGrid, paperGrid } from "../grids.js";
import { curveOf, exponentNote, type Series, seriesTable } from "../series.js";

interface Scheme {
  readonly name: string;
  readonly last: number;
  gridAt(bandLimit: number): Grid;
}

const GREEDY: Scheme = { name: "greedy", last: GREEDY_LIMIT, gridAt: (L) => paperGrid(L, "greedy") };
const ELIMINATION: Scheme = { name: "elimination", last: Infinity, gridAt: (L) => paperGrid(L, "elimination") };
const GUARDED: Scheme = { name: "with guard", last: Infinity, gridAt: guardedGrid };
const COLOURS = ["#0072b2", "#d55e00", "#009e73"];

/** The paper averages 10 signals. The largest band limits take fewer, to keep the run short. */
const signalsAt = (bandLimit: number): number => (bandLimit <= 512 ? 10 : 2);

function maxAndMean({ name, last, gridAt }: Scheme, experiment: Experiment, context: PartContext): Series[] {
  const [max, mean] = [new Map<number, number>(), new Map<number, number>()];
  for (const bandLimit of doublings(16, Math.min(last, context.quick ? 32 : 2048))) {
    context.progress(`experiment ${experiment}, ${name}, L = ${bandLimit}`);
    const errors = roundTripErrors(gridAt(bandLimit), experiment, signalsAt(bandLimit));
    max.set(bandLimit, errors.max);
    mean.set(bandLimit, errors.mean);
  }
  return [
    { name: `${name}, max`, values: max },
    { name: `${name}, mean`, values: mean },
  ];
}

function chart(title: string, pairs: readonly Series[][]): Picture {
  const curves = pairs.flatMap(([max, mean], index) => [
    { ...curveOf(max), name: max.name.replace(", max", ""), colour: COLOURS[index] },
    { ...curveOf(mean), name: undefined, colour: COLOURS[index], style: "dashed" as const },
  ]);
  const caption = "Solid lines are the largest error, and dashed ones the mean.";
  return drawChart(curves, {
    title,
    caption,
    x: BAND_LIMIT_AXIS,
    y: { label: "Error", scale: "log" },
    width: FIGURE_WIDTH,
  });
}

function report(heading: string, pairs: readonly Series[][], quick: boolean): string[] {
  const [elimination] = pairs;
  const growth = quick
    ? exponentNote(elimination, 16, 32)
    : `${exponentNote(elimination, 16, 512)}\n${exponentNote(elimination, 512, 2048)}`;
  return [`${heading}:`, seriesTable(pairs.flat()), growth];
}

export const accuracy: Part = {
  name: "accuracy",
  run(context) {
    const first = [ELIMINATION, GREEDY, GUARDED].map((scheme) => maxAndMean(scheme, 1, context));
    // Random samples on a guarded grid are not those of a band-limited signal, so no transform can return them.
    const second = [ELIMINATION, GREEDY].map((scheme) => maxAndMean(scheme, 2, context));
    return {
      figures: {
        "experiment-1": chart("Experiment 1: coefficients to samples and back", first),
        "experiment-2": chart("Experiment 2: samples to coefficients and back", second),
      },
      tables: [...report("Experiment 1", first, context.quick), ...report("Experiment 2", second, context.quick)],
    };
  },
};
