import { drawChart } from "@optisphere/plot";
import type { Grid } from "@optisphere/sampling";
import { noiseGain } from "@optisphere/sht-core";
import { BAND_LIMIT_AXIS, doublings, FIGURE_WIDTH, type Part } from "../../experiments/part.js";
import { GREEDY_LIMIT, guardedGrid, paperGrid } from "../grids.js";
import { curveOf, formatUnlessSingular, type Series, seriesOf, seriesTable } from "../series.js";

export const gain: Part = {
  name: "gain",
  run({ quick, progress }) {
    const bandLimits = quick ? [8, 16] : [12, 16, 32, 47, ...doublings(64, 2048)];
    const measure = (name: string, last: number, gridAt: (bandLimit: number) => Grid): Series =>
      seriesOf(
        name,
        bandLimits.filter((bandLimit) => bandLimit <= last),
        (bandLimit) => {
          progress(`${name}, L = ${bandLimit}`);
          return noiseGain(gridAt(bandLimit));
        },
      );
    const series = [
      measure("simple", 128, (L) => paperGrid(L, "simple")),
      measure("greedy", GREEDY_LIMIT, (L) => paperGrid(L, "greedy")),
      measure("elimination", Infinity, (L) => paperGrid(L, "elimination")),
      measure("with guard", Infinity, guardedGrid),
      measure("sin", 64, (L) => paperGrid(L, "greedy", "sin")),
      measure("tan", 64, (L) => paperGrid(L, "greedy", "tan")),
    ];
    const chart = drawChart(
      series.map((one) => curveOf(one, 1e8)),
      {
        title: "Noise gain",
        x: BAND_LIMIT_AXIS,
        y: { label: "RMS of the signal from unit noise", scale: "log" },
        caption: "Gains above 1e8, which the forward transform refuses, are left out.",
        width: FIGURE_WIDTH,
      },
    );
    const table = seriesTable(series, formatUnlessSingular);
    return { figures: { "noise-gain": chart }, tables: [table] };
  },
};
