import { compactGrid, type Grid, gaussGrid, optimalGrid, sampleCount } from "@optisphere/sampling";
import { noiseGain, refineGrid } from "@optisphere/sht-core";
import type { Part } from "../experiments/part.js";
import { type Column, formatFigure, formatTable } from "../table.js";

/** Refinement reaches L = 64, but takes long there. */
const LARGEST_REFINED = 16;

/** The compact grid with no limit on its samples. */
export function wideGrid(bandLimit: number): Grid {
  return compactGrid(bandLimit, { samples: Number.MAX_SAFE_INTEGER });
}

/** The noise gain, and in brackets the samples over L². */
function gainAndCost(grid: Grid, spin = 0): string {
  const gain = noiseGain(grid, { spin });
  const figure = gain < 1e4 ? formatFigure(gain) : gain < 1e15 ? gain.toExponential(1).replace("+", "") : "above 1e15";
  const cost = sampleCount(grid) / grid.bandLimit ** 2;
  return cost === 1 ? figure : `${figure} (${cost.toFixed(2)})`;
}

/** The noise gain of each kind of grid, by band limit. */
export const noise: Part = {
  name: "noise",
  run({ quick }) {
    const columns: Column<number>[] = [
      ["L", String],
      ["L²", (L) => gainAndCost(optimalGrid(L))],
      ["L², refined", (L) => (L <= LARGEST_REFINED ? gainAndCost(refineGrid(optimalGrid(L))) : undefined)],
      ["Guard 2", (L) => gainAndCost(optimalGrid(L, { guard: 2 }))],
      ["Compact", (L) => gainAndCost(compactGrid(L))],
      ["Compact, wide", (L) => gainAndCost(wideGrid(L))],
      ["Gauss", (L) => gainAndCost(gaussGrid(L))],
    ];
    return { figures: {}, tables: [formatTable(columns, quick ? [4] : [8, 16, 64, 256, 1024])] };
  },
};

/** The noise gain of the direct transform for spins 1 and 2. */
export const spin: Part = {
  name: "spin",
  run({ quick }) {
    const rows = [1, 2].flatMap((s) => (quick ? [8] : [16, 64, 256]).map((L) => ({ s, L })));
    type Row = (typeof rows)[number];
    const columns: Column<Row>[] = [
      ["Spin", ({ s }) => `${s}`],
      ["L", ({ L }) => `${L}`],
      ...[0, 1, 2].map(
        (guard): Column<Row> => [`Guard ${guard}`, ({ s, L }) => gainAndCost(optimalGrid(L, { guard }), s)],
      ),
      ["Compact", ({ s, L }) => gainAndCost(compactGrid(L, { spin: s }), s)],
    ];
    return { figures: {}, tables: [formatTable(columns, rows)] };
  },
};
