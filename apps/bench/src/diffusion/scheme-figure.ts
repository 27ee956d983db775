// Draws docs/figures/diffusion/interrupted-scan.svg: how well each beginning of a table serves a fit.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assessDirections, designScheme } from "@optisphere/diffusion";
import { drawChart, toSvg } from "@optisphere/plot";
import { antipodalGrid, gridPoints, pointsOfVectors, vectorsOfPoints } from "@optisphere/sampling";
import { FIGURE_WIDTH } from "../experiments/part.js";
import { DOCS } from "../page.js";

const DIRECTIONS = 45;
const LMAX = 4;
/** The coefficients of that lmax. */
const FEWEST = 15;

const tables = {
  "dwi scheme": designScheme([{ bValue: 3000, directions: DIRECTIONS }], { b0Volumes: 0 }).vectors,
  "grid --antipodal": vectorsOfPoints(gridPoints(antipodalGrid(9))),
};
const counts = Array.from({ length: DIRECTIONS - FEWEST + 1 }, (_, i) => FEWEST + i);
const series = Object.entries(tables).map(([name, vectors]) => {
  const y = counts.map((count) => {
    const { conditions } = assessDirections(pointsOfVectors(vectors.slice(0, count)));
    return conditions.find(({ lmax }) => lmax === LMAX)?.condition ?? Infinity;
  });
  console.log(`${name}: ${y[counts.indexOf(Math.floor(DIRECTIONS / 2))].toFixed(2)} for the first half`);
  return { name, x: counts, y, style: "line-dots" as const };
});
const chart = drawChart(series, {
  title: `A scan of ${DIRECTIONS} directions that is stopped early`,
  x: { label: "Directions measured" },
  y: { label: `Condition number at lmax ${LMAX}`, scale: "log" },
  width: FIGURE_WIDTH,
});
const folder = join(DOCS, "figures", "diffusion");
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "interrupted-scan.svg"), toSvg(chart));
