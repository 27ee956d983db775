import { drawChart } from "@optisphere/plot";
import { compactGrid, type Grid, gaussGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { noiseGain, refineGrid } from "@optisphere/sht-core";
import { BAND_LIMIT_AXIS, FIGURE_WIDTH, type Part } from "../experiments/part.js";
import { type Column, formatFigure, formatTable } from "../table.js";

/** Refinement reaches L = 64, but takes long there. */
const LARGEST_REFINED = 16;

/** The compact grid with no limit on its samples. */
export function wideGrid(bandLimit: number): Grid {
  return compactGrid(bandLimit, { samples: Number.MAX_SAFE_INTEGER });
}

/** The noise gain, and in brackets the samples over L². */
function gainAndCost(grid: Grid, gain: number): string {
  const figure = gain < 1e4 ? formatFigure(gain) : gain < 1e15 ? gain.toExponential(1).replace("+", "") : "above 1e15";
  const cost = sampleCount(grid) / grid.bandLimit ** 2;
  return cost === 1 ? figure : `${figure} (${cost.toFixed(2)})`;
}

const KINDS: Record<string, (bandLimit: number) => Grid | undefined> = {
  "L²": optimalGrid,
  "L², refined": (L) => (L <= LARGEST_REFINED ? refineGrid(optimalGrid(L)) : undefined),
  "Guard 2": (L) => optimalGrid(L, { guard: 2 }),
  Compact: compactGrid,
  "Compact, wide": wideGrid,
  Gauss: gaussGrid,
};

/** The noise gain of each kind of grid, by band limit. */
export const noise: Part = {
  name: "noise",
  run({ quick }) {
    const bandLimits = quick ? [4] : [8, 16, 64, 256, 1024];
    const kinds = Object.entries(KINDS).map(([name, gridAt]) => {
      const grids = bandLimits.flatMap((L) => gridAt(L) ?? []);
      return { name, grids, gains: grids.map((grid) => noiseGain(grid)) };
    });
    const columns = kinds.map(
      ({ name, grids, gains }): Column<number> => [name, (row) => grids[row] && gainAndCost(grids[row], gains[row])],
    );
    const table = formatTable([["L", (row) => `${bandLimits[row]}`], ...columns], [...bandLimits.keys()]);
    const curves = kinds
      .filter(({ grids }) => grids.length === bandLimits.length)
      .map(({ name, gains }) => ({ name, x: bandLimits, y: gains, style: "line-dots" as const }));
    const y = { label: "Noise gain", scale: "log2" } as const;
    return { figures: { noise: drawChart(curves, { x: BAND_LIMIT_AXIS, y, width: FIGURE_WIDTH }) }, tables: [table] };
  },
};

/** The noise gain of the direct transform for spins 1 and 2. */
export const spin: Part = {
  name: "spin",
  run({ quick }) {
    const rows = [1, 2].flatMap((s) => (quick ? [8] : [16, 64, 256]).map((L) => ({ s, L })));
    const cell = (grid: Grid, spin: number): string => gainAndCost(grid, noiseGain(grid, { spin }));
    type Row = (typeof rows)[number];
    const columns: Column<Row>[] = [
      ["Spin", ({ s }) => `${s}`],
      ["L", ({ L }) => `${L}`],
      ...[0, 1, 2].map((guard): Column<Row> => [`Guard ${guard}`, ({ s, L }) => cell(optimalGrid(L, { guard }), s)]),
      ["Compact", ({ s, L }) => cell(compactGrid(L, { spin: s }), s)],
    ];
    return { figures: {}, tables: [formatTable(columns, rows)] };
  },
};
