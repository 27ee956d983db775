import { optimalGrid } from "@optisphere/sampling";
import type { ScalarResult, ScalarSettings } from "../cases/scalar.js";
import { measureInFreshProcess } from "../fresh-process.js";
import type { PeerTimes } from "../libsharp/peer.js";
import { type Column, formatFigure, formatMebibytes, formatTable } from "../table.js";
import type { Section, SectionContext } from "./section.js";

interface Row {
  readonly bandLimit: number;
  readonly ours: ScalarResult;
  readonly peer?: PeerTimes;
}

const BAND_LIMIT: Column<Row> = ["L", ({ bandLimit }) => String(bandLimit)];

const ourTime = (heading: string, key: keyof ScalarResult): Column<Row> => [
  `${heading} (ms)`,
  ({ ours }) => formatFigure(ours[key]),
];
const peerTime = (heading: string, key: keyof PeerTimes): Column<Row> => [
  `${heading} (ms)`,
  ({ peer }) => peer && formatFigure(peer[key]),
];
const ratio = (key: "inverse" | "forward", peerKey: keyof PeerTimes): Column<Row> => [
  `${key} ÷ libsharp`,
  ({ ours, peer }) => peer && formatFigure(ours[key] / peer[peerKey]),
];

const OUR_COLUMNS: readonly Column<Row>[] = [
  BAND_LIMIT,
  ourTime("inverse", "inverse"),
  ourTime("forward", "forward"),
  ourTime("set-up", "setUp"),
  ourTime("first inverse", "firstInverse"),
  ourTime("first forward", "firstForward"),
  ["peak (MiB)", ({ ours }) => formatMebibytes(ours.peakBytes)],
  ["round-trip error", ({ ours }) => ours.error.toExponential(1)],
];

const SAME_RINGS_COLUMNS: readonly Column<Row>[] = [
  BAND_LIMIT,
  peerTime("synthesis", "ringSynthesis"),
  ["peak (MiB)", ({ peer }) => formatMebibytes(peer?.peakBytes)],
  ratio("inverse", "ringSynthesis"),
  ratio("forward", "ringSynthesis"),
];

const GAUSS_COLUMNS: readonly Column<Row>[] = [
  BAND_LIMIT,
  peerTime("synthesis", "gaussSynthesis"),
  peerTime("analysis", "gaussAnalysis"),
  ratio("inverse", "gaussSynthesis"),
  ratio("forward", "gaussAnalysis"),
];

function report({ bandLimits, guard, libsharp, progress }: SectionContext, real: boolean): string[] {
  // libsharp transforms real maps only.
  const peer = real ? libsharp : undefined;
  const rows = bandLimits.map((bandLimit): Row => {
    progress(`L = ${bandLimit}`);
    const ours = measureInFreshProcess<ScalarSettings, ScalarResult>("scalar", { bandLimit, guard, real });
    return { bandLimit, ours, peer: peer?.time(optimalGrid(bandLimit, { guard })) };
  });
  const samples = guard === 0 ? "L² samples" : `the grid with guard ${guard}`;
  const ours = [
    `optisphere on ${samples}. Peak memory includes Node and three arrays:`,
    formatTable(OUR_COLUMNS, rows),
  ];
  if (!peer) return ours;
  return [
    ...ours,
    "libsharp on the same rings, where it has no exact analysis. A ratio above 1 means that libsharp is faster:",
    formatTable(SAME_RINGS_COLUMNS, rows),
    "libsharp on its Gauss-Legendre grid of 2L² samples:",
    formatTable(GAUSS_COLUMNS, rows),
  ];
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
