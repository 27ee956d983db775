import type { ThreadResult, ThreadSettings } from "../cases/threads.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { roundsFor } from "../rounds.js";
import { type Column, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const THREADS = 2;

const COLUMNS: readonly Column<ThreadResult & { bandLimit: number }>[] = [
  BAND_LIMIT,
  ["operation", ({ operation }) => operation],
  figureColumn("1 thread (ms)", ({ serial }) => serial),
  figureColumn(`${THREADS} threads (ms)`, ({ parallel }) => parallel),
  figureColumn("speed-up", ({ serial, parallel }) => serial / parallel),
  ["largest difference", ({ difference }) => difference.toExponential(1)],
];

function report({ bandLimits, guard, full, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit) => {
    progress(`L = ${bandLimit}`);
    // A round is a single call here.
    const settings = { bandLimit, guard, threads: THREADS, rounds: 2 * roundsFor(bandLimit, full) };
    return measureInFreshProcess<ThreadSettings, ThreadResult[]>("threads", settings).map((row) => ({
      bandLimit,
      ...row,
    }));
  });
  return [
    `A real signal with guard ${guard}. The target is a speed-up of 1.6 at L = 2048:`,
    formatTable(COLUMNS, rows),
  ];
}

export const threadSection: Section = {
  name: "threads",
  title: "Threads",
  bandLimits: [2048],
  fullBandLimits: [256, 2048],
  guard: 16,
  run: report,
};
