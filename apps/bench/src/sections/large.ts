import type { LargeResult, LargeSettings } from "../cases/large.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { type Column, formatMebibytes, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const SIGNALS = [
  { name: "real", real: true, spin: 0 },
  { name: "spin 2", real: false, spin: 2 },
];

const COLUMNS: readonly Column<LargeResult & { bandLimit: number; name: string }>[] = [
  BAND_LIMIT,
  ["signal", ({ name }) => name],
  figureColumn("first inverse (s)", ({ inverse }) => inverse / 1e3),
  figureColumn("first forward (s)", ({ forward }) => forward / 1e3),
  ["peak (MiB)", ({ peakBytes }) => formatMebibytes(peakBytes)],
  ["round-trip error", ({ error }) => error.toExponential(1)],
];

function report({ bandLimits, full, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit) =>
    SIGNALS.filter(({ real, spin }) => (full || real) && spin < bandLimit).map(({ name, real, spin }) => {
      progress(`L = ${bandLimit}, ${name}`);
      return {
        bandLimit,
        name,
        ...measureInFreshProcess<LargeSettings, LargeResult>("large", { bandLimit, real, spin }),
      };
    }),
  );
  return [
    "One round trip on the compact grid:",
    formatTable(COLUMNS, rows),
    ...(full ? [] : ["`--full` adds a spin field."]),
  ];
}

export const largeSection: Section = {
  name: "large",
  title: "The largest band limit",
  bandLimits: [4096],
  run: report,
};
