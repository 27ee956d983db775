import type { FirstCallResult, FirstCallSettings } from "../cases/first-call.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { inTurns, roundsFor } from "../rounds.js";
import { type Column, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const COLUMNS: readonly Column<FirstCallResult & { bandLimit: number; grid: string }>[] = [
  BAND_LIMIT,
  ["grid", ({ grid }) => grid],
  figureColumn("set-up and first forward (ms)", ({ cold }) => cold),
  figureColumn("in warm forwards", ({ cold, warm }) => cold / warm),
];

function report({ bandLimits, guard, full, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit) => {
    progress(`L = ${bandLimit}`);
    const measure = (compact: boolean) => (): FirstCallResult =>
      measureInFreshProcess<FirstCallSettings, FirstCallResult>("first-call", { bandLimit, guard, compact });
    const [square, compact] = inTurns(roundsFor(bandLimit, full), measure(false), measure(true));
    return [
      { bandLimit, grid: guard === 0 ? "L²" : `guard ${guard}`, ...square },
      { bandLimit, grid: "compact", ...compact },
    ];
  });
  return [
    "From placing the rings to the first coefficients of a real signal, with the check of the noise gain:",
    formatTable(COLUMNS, rows),
  ];
}

export const firstCallSection: Section = {
  name: "first-call",
  title: "The first call",
  bandLimits: [1024],
  fullBandLimits: [64, 1024],
  run: report,
};
