import { drawChart, drawPoints, type Picture } from "@optisphere/plot";
import { gridPoints, type Measure } from "@optisphere/sampling";
import { FIGURE_WIDTH, type Part } from "../../experiments/part.js";
import { MEASURES, PLACEMENTS, paperGrid } from "../grids.js";

function ringChart(bandLimit: number, measure: Measure): Picture {
  const curves = PLACEMENTS.map((name) => ({
    name,
    y: paperGrid(bandLimit, name, measure).rings.map(({ theta }) => theta / Math.PI),
    style: "dots" as const,
  }));
  return drawChart(curves, {
    title: `Ring positions at L = ${bandLimit}, ${measure} measure`,
    x: { label: "Ring k, of 2k + 1 samples" },
    y: { label: "Colatitude θ / π" },
    caption: "Where placements agree, the last one's dot hides the others.",
    width: FIGURE_WIDTH,
  });
}

export const positions: Part = {
  name: "positions",
  run({ quick }) {
    const samples = drawPoints(gridPoints(paperGrid(12, "simple")), {
      title: "The 144 samples at L = 12, simple placement",
      projection: "orthographic",
      width: FIGURE_WIDTH,
    });
    const rings = MEASURES.map((measure) => [`rings-${measure}`, ringChart(quick ? 8 : 64, measure)]);
    return { figures: { samples, ...Object.fromEntries(rings) }, tables: [] };
  },
};
