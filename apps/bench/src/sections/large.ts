import type { LargeResult, LargeSettings } from "../cases/large.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { type Column, formatMebibytes, formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const SIGNALS = [
  { name: "real", real: true, spin: 0 },
  { name: "complex", real: false, spin: 0 },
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

function report({ bandLimits, guard, full, progress }: SectionContext): string[] {
  const rows = bandLimits.flatMap((bandLimit) =>
    SIGNALS.filter(({ real, spin }) => (full || real) && spin < bandLimit).map(({ name, real, spin }) => {
      progress(`L = ${bandLimit}, ${name}`);
      return {
        bandLimit,
        name,
        ...measureInFreshProcess<LargeSettings, LargeResult>("large", { bandLimit, guard, real, spin }),
      };
    }),
  );
  return [
    `One round trip with guard ${guard}. The targets at L = 4096 are an error of 2e-9 and, for a real signal, ${formatMebibytes(2.5e9)} MiB (2.5 GB):`,
    formatTable(COLUMNS, rows),
    ...(full ? [] : ["`--full` adds a complex signal and a spin field."]),
  ];
}

export const largeSection: Section = {
  name: "large",
  title: "The largest band limit",
  bandLimits: [4096],
  guard: 32,
  run: report,
};
