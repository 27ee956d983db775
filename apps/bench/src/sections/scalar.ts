import { optimalGrid } from "@optisphere/sampling";
import type { RoundTripResult } from "../cases/round-trip.js";
import type { ScalarSettings } from "../cases/scalar.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { inTurns, roundsFor } from "../rounds.js";
import { formatTable } from "../table.js";
import { BAND_LIMIT, figureColumn, OUR_COLUMNS, peerTables, type Row, type Targets } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const TARGETS: Targets = { 256: [2, 3], 1024: [1.25, 1.75], 2048: [1, 1.25] };

const measure = (settings: ScalarSettings): RoundTripResult => measureInFreshProcess("scalar", settings);

function ourTable(rows: readonly Row[], guard: number): string[] {
  const samples = guard === 0 ? "L² samples" : `the grid with guard ${guard}`;
  return [`optisphere on ${samples}. Peak memory includes Node and three arrays:`, formatTable(OUR_COLUMNS, rows)];
}

function reportReal({ bandLimits, guard, full, libsharp, progress }: SectionContext): string[] {
  const rows = bandLimits.map((bandLimit): Row => {
    progress(`L = ${bandLimit}`);
    const grid = optimalGrid(bandLimit, { guard });
    const [ours, peer] = inTurns(
      roundsFor(bandLimit, full),
      () => measure({ bandLimit, guard, real: true }),
      () => libsharp?.time(grid),
    );
    return { bandLimit, ours, peer };
  });
  return [...ourTable(rows, guard), ...(libsharp ? peerTables(rows, TARGETS) : [])];
}

// libsharp transforms real maps only.
function reportComplex({ bandLimits, guard, full, progress }: SectionContext): string[] {
  const rows = bandLimits.map((bandLimit) => {
    progress(`L = ${bandLimit}`);
    const [ours, real] = inTurns(
      roundsFor(bandLimit, full),
      () => measure({ bandLimit, guard, real: false }),
      () => measure({ bandLimit, guard, real: true }),
    );
    return { bandLimit, ours, real };
  });
  const ratios = (["inverse", "forward"] as const).map((key) =>
    figureColumn<(typeof rows)[number]>(`${key}, complex ÷ real`, ({ ours, real }) => ours[key] / real[key]),
  );
  return [
    ...ourTable(rows, guard),
    "Against a real signal. The target is at most 2:",
    formatTable([BAND_LIMIT, ...ratios], rows),
  ];
}

export const realSection: Section = {
  name: "real",
  title: "A real signal on one thread",
  bandLimits: [16, 256, 1024, 2048],
  fullBandLimits: [16, 64, 256, 512, 1024, 2048, 4096],
  run: reportReal,
};

export const complexSection: Section = {
  name: "complex",
  title: "A complex signal on one thread",
  bandLimits: [256, 1024],
  fullBandLimits: [64, 256, 1024],
  run: reportComplex,
};
