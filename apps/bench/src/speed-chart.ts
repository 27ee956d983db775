// The chart of docs/performance.md. It is drawn from that page's table, so the two cannot disagree.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Curve, drawChart, type Picture, toSvg } from "@optisphere/plot";
import { BACKEND_NAMES } from "./comparison.js";
import { BAND_LIMIT_AXIS, FIGURE_WIDTH } from "./experiments/part.js";
import { DOCS } from "./page.js";

export const SPEED_CHART = join(DOCS, "figures/bench/speed.svg");

/** The time of `forward` on the compact grid by band limit, for each back end and the peer that ran. */
export function speedChart(page: string): Picture {
  const rows = [...page.matchAll(/^\| *compact, L = (\d+), forward \|(.+)$/gm)].map(([, bandLimit, rest]) => {
    const [first, second, peer, peerTime] = rest.split("|").map((cell) => cell.trim());
    return { bandLimit: Number(bandLimit), peer, times: [first, second, peerTime].map(Number) };
  });
  const curves = [...BACKEND_NAMES, rows[0]?.peer].flatMap((name, column): Curve[] => {
    const timed = rows.filter(({ times }) => times[column] > 0);
    const [x, y] = [timed.map(({ bandLimit }) => bandLimit), timed.map(({ times }) => times[column])];
    return timed.length > 0 ? [{ name, x, y, style: "line-dots" }] : [];
  });
  return drawChart(curves, {
    title: "From samples to coefficients, on one thread",
    x: BAND_LIMIT_AXIS,
    y: { label: "Milliseconds", scale: "log" },
    caption: "Our two back ends are on the compact grid.",
    width: FIGURE_WIDTH,
  });
}

export function writeSpeedChart(): void {
  writeFileSync(SPEED_CHART, toSvg(speedChart(readFileSync(join(DOCS, "performance.md"), "utf8"))));
}
