import { cpus } from "node:os";
import { type Curve, drawChart } from "@optisphere/plot";
import { measure } from "../../cases/scalar.js";
import { BAND_LIMIT_AXIS, doublings, FIGURE_WIDTH, type Part } from "../../experiments/part.js";
import { formatFigure } from "../../table.js";
import { TIMING_METHOD } from "../../timing.js";
import { curveOf, exponentNote, type Series, seriesTable } from "../series.js";

/** A line of slope 3 that ends at the series' last point. */
function cubicGuide({ values }: Series, first: number, last: number): Curve {
  const end = values.get(last) ?? Number.NaN;
  return { name: "L³", x: [first, last], y: [end * (first / last) ** 3, end], style: "dashed", colour: "gray" };
}

export const timing: Part = {
  name: "timing",
  run({ quick, progress }) {
    const [first, fitFrom, last] = quick ? [8, 8, 16] : [32, 256, 2048];
    const results = doublings(first, last).map((bandLimit) => {
      progress(`L = ${bandLimit}`);
      return { bandLimit, ...measure({ bandLimit, guard: 0, real: false }) };
    });
    const series = (["inverse", "forward"] as const).map((name) => ({
      name,
      values: new Map(results.map((result) => [result.bandLimit, result[name]])),
    }));
    const chart = drawChart([...series.map((one) => curveOf(one)), cubicGuide(series[1], fitFrom, last)], {
      title: "Time for one complex signal",
      x: BAND_LIMIT_AXIS,
      y: { label: "Milliseconds", scale: "log" },
      width: FIGURE_WIDTH,
    });
    const machine = `${cpus()[0]?.model.trim() ?? "an unknown processor"}, Node ${process.versions.node}`;
    const method = `Milliseconds on one thread of ${machine}.\nEach is ${TIMING_METHOD}.`;
    return {
      figures: { time: chart },
      tables: [method, seriesTable(series, formatFigure), exponentNote(series, fitFrom, last)],
    };
  },
};
