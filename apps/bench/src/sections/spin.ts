import { optimalGrid } from "@optisphere/sampling";
import type { RoundTripResult } from "../cases/round-trip.js";
import type { SpinSettings } from "../cases/spin.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { checkSpinAgreement } from "../libsharp/agreement.js";
import { formatTable } from "../table.js";
import { OUR_COLUMNS, peerTables, type Row } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const SPIN = 2;

function report({ bandLimits, guard: askedGuard, libsharp, progress }: SectionContext): string[] {
  // A smaller guard would time least squares.
  const guard = Math.max(askedGuard, SPIN);
  const agreement = libsharp && checkSpinAgreement(libsharp);
  const rows = bandLimits
    .filter((bandLimit) => bandLimit > SPIN)
    .map((bandLimit): Row => {
      progress(`L = ${bandLimit}`);
      const ours = measureInFreshProcess<SpinSettings, RoundTripResult>("spin", { bandLimit, guard, spin: SPIN });
      return { bandLimit, ours, peer: libsharp?.time(optimalGrid(bandLimit, { guard }), SPIN) };
    });
  const ours = [
    `optisphere on the grid with guard ${guard}: one complex field, Q + iU. Peak memory includes Node and three arrays:`,
    formatTable(OUR_COLUMNS, rows),
  ];
  return agreement ? [...ours, agreement, ...peerTables(rows)] : ours;
}

export const spinSection: Section = {
  name: "spin",
  title: "A spin-2 field on one thread",
  bandLimits: [64, 256, 1024],
  run: report,
};
