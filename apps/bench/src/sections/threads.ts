import { compactGrid } from "@optisphere/sampling";
import { createParallelTransform } from "@optisphere/sht-core";
import { BACKEND_NAMES, race, timing } from "../comparison.js";
import { largestDifference, uniformValues } from "../signals.js";
import { type Column, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

interface ThreadRow {
  readonly bandLimit: number;
  readonly backend: string;
  readonly inverse: number;
  readonly forward: number;
  readonly difference: number;
}

/** On a shared machine, few calls have both cores to themselves. */
const ROUNDS = 12;

const COLUMNS: readonly Column<ThreadRow>[] = [
  BAND_LIMIT,
  ["back end", ({ backend }) => backend],
  figureColumn("inverse", ({ inverse }) => inverse),
  figureColumn("forward", ({ forward }) => forward),
  ["largest difference", ({ difference }) => String(difference)],
];

async function report({ bandLimits, backends, full, progress }: SectionContext): Promise<string[]> {
  const rows: ThreadRow[] = [];
  for (const bandLimit of bandLimits) {
    const grid = compactGrid(bandLimit);
    for (const [i, backend] of backends.entries()) {
      progress(`L = ${bandLimit}, ${BACKEND_NAMES[i]}`);
      const pair = await Promise.all(
        [1, 2].map((threads) => createParallelTransform(grid, { real: true, backend, threads })),
      );
      const row = { bandLimit, backend: BACKEND_NAMES[i], inverse: 0, forward: 0, difference: 0 };
      let input: Float64Array = uniformValues(bandLimit ** 2);
      for (const operation of ["inverse", "forward"] as const) {
        const [expected, out] = await Promise.all(pair.map((transform) => transform[operation](input)));
        row.difference = Math.max(row.difference, largestDifference(out, expected));
        const calls = pair.map((transform) => timing(() => transform[operation](input, { out })));
        const [one, two] = await race(calls, full, ROUNDS);
        row[operation] = one / two;
        input = expected;
      }
      for (const transform of pair) await transform.dispose();
      rows.push(row);
    }
  }
  return [
    `The speed-up of two threads over one, for a real signal on the compact grid, from ${ROUNDS} rounds or more:`,
    formatTable(COLUMNS, rows),
  ];
}

export const threadSection: Section = {
  name: "threads",
  title: "Threads",
  bandLimits: [1024],
  fullBandLimits: [2048],
  run: report,
};
