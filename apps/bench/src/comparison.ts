// A machine's speed drifts, so whatever is compared takes turns, call by call.
import { nativeBackend } from "@optisphere/native";
import type { BackendChoice } from "@optisphere/sht-core";
import { type Column, formatFigure, formatTable } from "./table.js";

/** Does some work once, and says how many milliseconds it took. */
export type Contender = () => Promise<number>;

/** Another program, ready to run, or why it is not. */
export type Peer = { readonly name: string; readonly run: Contender } | { readonly missing: string };

const MIN_ROUNDS = { short: 2, full: 4 };
/** Quick work has several calls in a turn, or each would find the caches full of the others' data. */
const TURN_MILLISECONDS = 20;
/** Quick work gets more rounds, until it has had this long. */
const RACE_MILLISECONDS = { short: 500, full: 2500 };

export const RACE_METHOD =
  `Whatever is compared stays warm and takes turns, of one call or ${TURN_MILLISECONDS} ms, for at least ${MIN_ROUNDS.short} ` +
  `rounds and ${RACE_MILLISECONDS.short} ms (${MIN_ROUNDS.full} and ${RACE_MILLISECONDS.full} with \`--full\`). Each keeps its best time.`;

export function timing(work: () => unknown): Contender {
  return async () => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
}

/** The best time of each contender. */
export async function race(
  contenders: readonly Contender[],
  full: boolean,
  rounds: number = MIN_ROUNDS[full ? "full" : "short"],
): Promise<number[]> {
  const best = contenders.map(() => Infinity);
  const end = performance.now() + RACE_MILLISECONDS[full ? "full" : "short"];
  for (let round = 0; round < rounds || performance.now() < end; round++) {
    for (const [i, run] of contenders.entries()) {
      const turnEnd = performance.now() + TURN_MILLISECONDS;
      do best[i] = Math.min(best[i], await run());
      while (performance.now() < turnEnd);
    }
  }
  return best;
}

export const BACKEND_NAMES = ["WebAssembly", "native"];

/** WebAssembly, then the native back end if it is built, and a note on that for the report. */
export function findBackends(): { backends: BackendChoice[]; note: string } {
  try {
    const native = nativeBackend();
    return { backends: ["simd", native], note: `The native back end runs its \`${native.instructions}\` build.` };
  } catch (error) {
    return { backends: ["simd"], note: (error as Error).message };
  }
}

/** One task's milliseconds: ours by back end, and those of the peers that ran. */
export interface Comparison {
  readonly task: string;
  readonly ours: readonly number[];
  readonly peers: readonly { readonly name: string; readonly time: number }[];
  readonly missing: readonly string[];
}

export async function compare(task: string, ours: Contender[], peers: Peer[], full: boolean): Promise<Comparison> {
  const present = peers.filter((peer) => "run" in peer);
  const times = await race([...ours, ...present.map(({ run }) => run)], full);
  return {
    task,
    ours: times.slice(0, ours.length),
    peers: present.map(({ name }, i) => ({ name, time: times[ours.length + i] })),
    missing: peers.flatMap((peer) => ("missing" in peer ? peer.missing : [])),
  };
}

const figure = (value = Number.NaN): string | undefined => (Number.isNaN(value) ? undefined : formatFigure(value));

/** A table with a row for each task and peer, and a line for each peer that is missing. */
export function comparisonTable(comparisons: readonly Comparison[]): string[] {
  const rows = comparisons.flatMap(({ task, ours, peers }) =>
    Array.from({ length: peers.length || 1 }, (_, i) => ({ task, ours, peer: peers.at(i), isFirst: i === 0 })),
  );
  type Cell = Column<(typeof rows)[number]>;
  const columns: Cell[] = [
    ["task", ({ task, isFirst }) => (isFirst ? task : "")],
    ...BACKEND_NAMES.map((name, i): Cell => [`${name} (ms)`, ({ ours, isFirst }) => (isFirst ? figure(ours[i]) : "")]),
    ["peer", ({ peer }) => peer?.name],
    ["peer (ms)", ({ peer }) => figure(peer?.time)],
    ...BACKEND_NAMES.map(
      (name, i): Cell => [`${name} ÷ peer`, ({ ours, peer }) => peer && figure(ours[i] / peer.time)],
    ),
  ];
  return [formatTable(columns, rows), ...new Set(comparisons.flatMap(({ missing }) => missing))];
}
