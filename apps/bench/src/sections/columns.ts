import type { RoundTripResult } from "../cases/round-trip.js";
import type { PeerTimes } from "../libsharp/peer.js";
import { type Column, formatFigure, formatMebibytes, formatTable } from "../table.js";

/** One band limit of a comparison with libsharp. */
export interface Row {
  readonly bandLimit: number;
  readonly ours: RoundTripResult;
  readonly peer?: PeerTimes;
}

export const BAND_LIMIT: Column<{ readonly bandLimit: number }> = ["L", ({ bandLimit }) => String(bandLimit)];

export const figureColumn = <Of>(heading: string, figure: (row: Of) => number): Column<Of> => [
  heading,
  (row) => formatFigure(figure(row)),
];

/** By band limit, the largest ratios to libsharp on the same rings that we aim for. */
export type Targets = Readonly<Record<number, readonly [inverse: number, forward: number]>>;

const ourTime = (heading: string, key: keyof RoundTripResult): Column<Row> => [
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

export const OUR_COLUMNS: readonly Column<Row>[] = [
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

/** libsharp's times and their ratios to ours, as paragraphs and tables. */
export function peerTables(rows: readonly Row[], targets: Targets): string[] {
  const target: Column<Row> = ["targets", ({ bandLimit }) => targets[bandLimit]?.join(", ")];
  return [
    "libsharp on the same rings, where it has no exact analysis. A ratio above 1 means that libsharp is faster:",
    formatTable([...SAME_RINGS_COLUMNS, target], rows),
    "libsharp on its Gauss-Legendre grid of 2L² samples:",
    formatTable(GAUSS_COLUMNS, rows),
  ];
}
