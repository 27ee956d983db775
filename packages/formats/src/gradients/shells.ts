import type { Points } from "@optisphere/sampling";
import { pointsOfVectors } from "@optisphere/sampling";
import { warnOfUnknown } from "../define-format.js";
import { FormatError } from "../format-error.js";
import type { CommonReadOptions } from "../options.js";
import { counted } from "../text/words.js";
import { B0_THRESHOLD, type GradientTable } from "./gradient-table.js";

/** Volumes of about one b-value. */
export interface Shell {
  /** The mean, in s/mm². */
  readonly bValue: number;
  /** Counted from 0, in the file's order. */
  readonly volumes: readonly number[];
  /** The direction of each of those volumes, in the table's frame. */
  readonly directions: Points;
}

/** Options of {@link chooseShell}. */
export interface ShellOptions extends Pick<CommonReadOptions, "onWarning"> {
  /** The b-value of the shell, roughly. It is needed if there are several. */
  readonly shell?: number;
}

/** A step of this size between sorted b-values starts a new shell. It is MRtrix3's. */
const SHELL_GAP = 80;
/** Imaging gradients move a b-value by a few percent of itself. */
const RELATIVE_SPREAD = 0.05;

type Cluster = Omit<Shell, "directions">;

function clustersOf(bValues: readonly number[]): Cluster[] {
  const sorted = [...bValues.keys()].filter((v) => bValues[v] > B0_THRESHOLD).sort((a, b) => bValues[a] - bValues[b]);
  const groups: number[][] = [];
  for (const [rank, volume] of sorted.entries()) {
    if (rank === 0 || bValues[volume] - bValues[sorted[rank - 1]] >= SHELL_GAP) groups.push([]);
    groups[groups.length - 1].push(volume);
  }
  return groups.map((volumes) => ({
    bValue: volumes.reduce((sum, volume) => sum + bValues[volume], 0) / volumes.length,
    volumes: volumes.sort((a, b) => a - b),
  }));
}

/** The shells for a person to read: "b = 1000 (30 volumes), 2000 (60 volumes)". */
export function shellsInWords(bValues: readonly number[]): string {
  const most = 20;
  const shells = clustersOf(bValues).map(
    ({ bValue, volumes: { length } }) => `${Math.round(bValue)} (${counted(length, "volume")})`,
  );
  if (shells.length === 0) return "none";
  return `b = ${shells.slice(0, most).join(", ")}${shells.length > most ? ` and ${shells.length - most} more` : ""}`;
}

/**
 * Every shell of a table, from the lowest b-value up. Volumes with b up to 50 belong to none.
 *
 * @example
 * for (const { bValue, volumes } of listShells(table)) console.log(bValue, volumes.length);
 */
export function listShells({ vectors, bValues }: GradientTable): Shell[] {
  return clustersOf(bValues).map((cluster) => withDirections(cluster, vectors));
}

function withDirections(cluster: Cluster, vectors: GradientTable["vectors"]): Shell {
  return { ...cluster, directions: pointsOfVectors(cluster.volumes.map((volume) => vectors[volume])) };
}

/**
 * One shell of a table. Volumes with b up to 50 belong to none.
 *
 * @throws {@link FormatError}, which lists the shells, if there are several and `shell` names none of them.
 * @example
 * const { volumes, directions } = chooseShell(table, { shell: 2000 });
 */
export function chooseShell({ vectors, bValues }: GradientTable, options: ShellOptions = {}): Shell {
  warnOfUnknown("chooseShell", options, ["shell", "onWarning"]);
  const { shell, onWarning } = options;
  const clusters = clustersOf(bValues);
  if (clusters.length === 0) {
    throw new FormatError(`No volume has a direction and a b-value above ${B0_THRESHOLD}. Give b-values in s/mm².`);
  }
  const distance = ({ bValue }: Cluster): number => Math.abs(bValue - (shell ?? bValue));
  const chosen = clusters.reduce((best, cluster) => (distance(cluster) < distance(best) ? cluster : best));
  const reach = Math.max(SHELL_GAP, RELATIVE_SPREAD * chosen.bValue);
  if (shell === undefined ? clusters.length > 1 : !(distance(chosen) <= reach)) {
    const finding =
      shell === undefined ? `There are ${clusters.length} shells:` : `No shell is at b = ${shell}. There are`;
    throw new FormatError(`${finding} ${shellsInWords(bValues)}.`, {
      setting: ["shell", "with one of these b-values"],
    });
  }
  const members = chosen.volumes.map((volume) => bValues[volume]).sort((a, b) => a - b);
  const [low, high] = [members[0], members[members.length - 1]].map(Math.round);
  if (high - low > 2 * reach) {
    onWarning?.(
      `The shell's b-values run from ${low} to ${high}. The result mixes their effect with that of direction.`,
    );
  }
  return withDirections(chosen, vectors);
}
