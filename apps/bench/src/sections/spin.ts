import { optimalGrid } from "@optisphere/sampling";
import type { RoundTripResult } from "../cases/round-trip.js";
import type { SpinSettings } from "../cases/spin.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { checkSpinAgreement } from "../libsharp/agreement.js";
import { inTurns, roundsFor } from "../rounds.js";
import { formatTable } from "../table.js";
import { OUR_COLUMNS, peerTables, type Row } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

const SPIN = 2;

function report({ bandLimits, guard: askedGuard, full, libsharp, progress }: SectionContext): string[] {
  // A smaller guard would time least squares.
  const guard = Math.max(askedGuard, SPIN);
  const agreement = libsharp && checkSpinAgreement(libsharp);
  const rows = bandLimits
    .filter((bandLimit) => bandLimit > SPIN)
    .map((bandLimit): Row => {
      progress(`L = ${bandLimit}`);
      const grid = optimalGrid(bandLimit, { guard });
      const [ours, peer] = inTurns(
        roundsFor(bandLimit, full),
        () => measureInFreshProcess<SpinSettings, RoundTripResult>("spin", { bandLimit, guard, spin: SPIN }),
        () => libsharp?.time(grid, SPIN),
      );
      return { bandLimit, ours, peer };
    });
  const ours = [
    `optisphere on the grid with guard ${guard}: one complex field, Q + iU. Peak memory includes Node and three arrays:`,
    formatTable(OUR_COLUMNS, rows),
  ];
  return agreement ? [...ours, agreement, ...peerTables(rows, { 1024: [2, 2.5] })] : ours;
}

export const spinSection: Section = {
  name: "spin",
  title: "A spin-2 field on one thread",
  bandLimits: [1024],
  fullBandLimits: [64, 256, 1024],
  run: report,
};
