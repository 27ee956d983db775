import type { FlatMemorySettings } from "../cases/flat-memory.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { type Column, formatMebibytes, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const CHECKPOINTS = [1, 250, 500, 1000];

interface MemoryRow {
  readonly bandLimit: number;
  readonly recreate: boolean;
  readonly peaks: readonly number[];
}

const COLUMNS: readonly Column<MemoryRow>[] = [
  BAND_LIMIT,
  ["transform", ({ recreate }) => (recreate ? "new each time" : "kept")],
  ...CHECKPOINTS.map((count, i): Column<MemoryRow> => [`after ${count}`, ({ peaks }) => formatMebibytes(peaks[i])]),
  figureColumn(`${CHECKPOINTS[3]} ÷ ${CHECKPOINTS[2]}`, ({ peaks }) => peaks[3] / peaks[2]),
];

function report({ bandLimits, guard, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit) => {
    progress(`L = ${bandLimit}`);
    return [false, true].map((recreate): MemoryRow => {
      const settings = { bandLimit, guard, recreate, checkpoints: CHECKPOINTS };
      return {
        bandLimit,
        recreate,
        peaks: measureInFreshProcess<FlatMemorySettings, number[]>("flat-memory", settings),
      };
    });
  });
  return [
    "Peak memory in MiB after so many round trips of a real signal, with no forced garbage collection:",
    formatTable(COLUMNS, rows),
  ];
}

export const memorySection: Section = {
  name: "memory",
  title: "Memory over many calls",
  bandLimits: [64],
  run: report,
};
