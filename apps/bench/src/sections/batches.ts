import { antipodalGrid, sampleCount } from "@optisphere/sampling";
import type { BatchResult, BatchSettings } from "../cases/batch.js";
import { measureInFreshProcess } from "../fresh-process.js";
import { findNumpy, NUMPY_IS_MISSING } from "../numpy.js";
import { inTurns, roundsFor } from "../rounds.js";
import { type Column, formatFigure, formatTable } from "../table.js";
import { figureColumn } from "./columns.js";
import type { Section, SectionContext } from "./section.js";

/** A diffusion MRI scan. */
const BATCH: BatchSettings = { bandLimit: 9, signals: 200_000 };

const COLUMNS: readonly Column<{ call: string; ours: number; peer?: number }>[] = [
  ["call", ({ call }) => call],
  figureColumn("optisphere (ms)", ({ ours }) => ours),
  ["NumPy (ms)", ({ peer }) => (peer ? formatFigure(peer) : undefined)],
  ["÷ NumPy", ({ ours, peer }) => (peer ? formatFigure(ours / peer) : undefined)],
];

function report({ full, progress }: SectionContext): string[] {
  const { bandLimit, signals } = BATCH;
  const size = sampleCount(antipodalGrid(bandLimit));
  const count = signals.toLocaleString("en");
  const numpy = findNumpy();
  progress(`${count} signals`);
  const [ours, peer] = inTurns(
    roundsFor(bandLimit, full),
    () => measureInFreshProcess<BatchSettings, BatchResult>("batch", BATCH),
    () => numpy?.time(signals, size),
  );
  const rows = [
    { call: "forward into `out`", ours: ours.forward, peer: peer?.reused },
    { call: "inverse into `out`", ours: ours.inverse, peer: peer?.reused },
    { call: "forward into a new array", ours: ours.allocatingForward, peer: peer?.allocated },
  ];
  const comparison = numpy
    ? `NumPy ${numpy.version} multiplies ${count} × ${size} by ${size} × ${size} on one thread. The target is a ratio of at most 5.`
    : NUMPY_IS_MISSING;
  const subject = `${count} real signals on \`antipodalGrid(${bandLimit})\`, each of ${size} samples and ${bandLimit ** 2} coefficients`;
  return [`${subject}, checks and copies included. ${comparison}`, formatTable(COLUMNS, rows)];
}

export const batchSection: Section = { name: "batches", title: "Many small signals", bandLimits: [], run: report };
