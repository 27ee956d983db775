import type { FirstCallResult, FirstCallSettings } from "../cases/first-call.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { bestOf, roundsFor } from "../rounds.js";
import { type Column, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const COLUMNS: readonly Column<FirstCallResult & { bandLimit: number }>[] = [
  BAND_LIMIT,
  figureColumn("set-up and first forward (ms)", ({ cold }) => cold),
  figureColumn("in warm forwards", ({ cold, warm }) => cold / warm),
];

function report({ bandLimits, guard, full, progress }: SectionContext): string[] {
  const rows = bandLimits.map((bandLimit) => {
    progress(`L = ${bandLimit}`);
    const measure = (): FirstCallResult =>
      measureInFreshProcess<FirstCallSettings, FirstCallResult>("first-call", { bandLimit, guard });
    return { bandLimit, ...bestOf(Array.from({ length: roundsFor(bandLimit, full) }, measure)) };
  });
  return [
    "From placing the rings to the first coefficients of a real signal, with the check of the noise gain. " +
      "The target is 5 warm forwards at L = 1024:",
    formatTable(COLUMNS, rows),
  ];
}

export const firstCallSection: Section = {
  name: "first-call",
  title: "The first call",
  bandLimits: [1024],
  fullBandLimits: [64, 256, 1024],
  run: report,
};
