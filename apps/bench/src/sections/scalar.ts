import { optimalGrid } from "@optisphere/sampling";
import type { RoundTripResult } from "../cases/round-trip.js";
import type { ScalarSettings } from "../cases/scalar.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { formatTable } from "../table.js";
import { OUR_COLUMNS, peerTables, type Row } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

function report({ bandLimits, guard, libsharp, progress }: SectionContext, real: boolean): string[] {
  // libsharp transforms real maps only.
  const peer = real ? libsharp : undefined;
  const rows = bandLimits.map((bandLimit): Row => {
    progress(`L = ${bandLimit}`);
    const ours = measureInFreshProcess<ScalarSettings, RoundTripResult>("scalar", { bandLimit, guard, real });
    return { bandLimit, ours, peer: peer?.time(optimalGrid(bandLimit, { guard })) };
  });
  const samples = guard === 0 ? "L² samples" : `the grid with guard ${guard}`;
  const ours = [
    `optisphere on ${samples}. Peak memory includes Node and three arrays:`,
    formatTable(OUR_COLUMNS, rows),
  ];
  return peer ? [...ours, ...peerTables(rows)] : ours;
}

export const realSection: Section = {
  name: "real",
  title: "A real signal on one thread",
  bandLimits: [16, 64, 256, 512, 1024],
  run: (context) => report(context, true),
};

export const complexSection: Section = {
  name: "complex",
  title: "A complex signal on one thread",
  bandLimits: [64, 256, 1024],
  run: (context) => report(context, false),
};
