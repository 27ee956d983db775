import { drawChart, type Picture } from "@optisphere/plot";
import { conditionNumbers, type Measure, type PlacementName } from "@optisphere/sampling";
import { BAND_LIMIT_AXIS, FIGURE_WIDTH, type Part, type PartContext } from "../../experiments/part.js";
import { GREEDY_LIMIT, MEASURES, PLACEMENTS, paperGrid } from "../grids.js";
import { curveOf, formatUnlessSingular, type Series, SINGULAR, seriesOf, seriesTable } from "../series.js";

function orderChart(bandLimit: number, measure: Measure): Picture {
  const curves = PLACEMENTS.map((name) => ({
    name,
    y: conditionNumbers(paperGrid(bandLimit, name, measure)).map((kappa) => Math.min(kappa, SINGULAR)),
  }));
  return drawChart(curves, {
    title: `Condition numbers at L = ${bandLimit}, ${measure} measure`,
    x: { label: "Order m" },
    y: { label: "κ", scale: "log" },
    caption: curves.some(({ y }) => y.includes(SINGULAR)) ? "Singular matrices are drawn at 1e15." : undefined,
    width: FIGURE_WIDTH,
  });
}

function bandLimitsFor(placement: PlacementName, measure: Measure): number[] {
  const last = measure !== "uniform" ? 64 : placement === "greedy" ? GREEDY_LIMIT : Infinity;
  return [12, 16, 32, 47, 64, 128, 256].filter((bandLimit) => bandLimit <= last);
}

function largestByPlacement(measure: Measure, { quick, progress }: PartContext): Series[] {
  return PLACEMENTS.map((placement) =>
    seriesOf(placement, quick ? [8, 16] : bandLimitsFor(placement, measure), (bandLimit) => {
      progress(`${measure}, ${placement}, L = ${bandLimit}`);
      return Math.max(...conditionNumbers(paperGrid(bandLimit, placement, measure)));
    }),
  );
}

export const conditioning: Part = {
  name: "conditioning",
  run(context) {
    const results = MEASURES.map((measure) => ({ measure, series: largestByPlacement(measure, context) }));
    // With the other measures, the placements' curves lie on top of each other.
    const curves = results.flatMap(({ measure, series }) =>
      series
        .filter(({ name }) => measure === "uniform" || name === "greedy")
        .map((one) => ({ ...curveOf(one, SINGULAR), name: `${measure}, ${one.name}` })),
    );
    const largest = drawChart(curves, {
      title: "Largest condition number",
      x: BAND_LIMIT_AXIS,
      y: { label: "max κ", scale: "log" },
      caption: "Singular matrices are left out.",
      width: FIGURE_WIDTH,
    });
    const byOrder = MEASURES.map((measure) => [`kappa-${measure}`, orderChart(context.quick ? 8 : 64, measure)]);
    return {
      figures: { "max-kappa": largest, ...Object.fromEntries(byOrder) },
      tables: results.flatMap(({ measure, series }) => [
        `Largest κ, ${measure} measure:`,
        seriesTable(series, formatUnlessSingular),
      ]),
    };
  },
};
