import { FormatError } from "../format-error.js";

/** Distances this close, relative to the smaller, are one sphere: positions are rounded, or tracked. */
const SPREAD = 0.05;
const MAX_LISTED = 8;

/** The measurements at one distance. */
export interface Shell {
  /** The median, in metres. */
  readonly distance: number;
  readonly rows: readonly number[];
}

/** Groups measurements by their distance, the nearest first. */
export function findShells(distances: Float64Array): Shell[] {
  const groups: number[][] = [];
  for (const row of [...distances.keys()].sort((a, b) => distances[a] - distances[b])) {
    const last = groups.at(-1);
    if (last !== undefined && distances[row] <= (1 + SPREAD) * distances[last[0]]) last.push(row);
    else groups.push([row]);
  }
  return groups.map((rows) => ({
    distance: Number(distances[rows[rows.length >> 1]].toPrecision(6)),
    rows: rows.sort((a, b) => a - b),
  }));
}

/** The distances of shells, for a message. */
export function listDistances(shells: readonly Shell[]): string {
  const shown = shells.slice(0, MAX_LISTED).map((shell) => shell.distance);
  return `${shown.join(", ")}${shells.length > MAX_LISTED ? ", …" : ""}`;
}

/** The shell at the wanted distance, or the only one. */
export function chooseShell(shells: readonly Shell[], wanted: number | undefined): Shell {
  const setting = ["distance", listDistances(shells)] as const;
  if (wanted === undefined) {
    if (shells.length === 1) return shells[0];
    throw new FormatError(`The sources are at ${shells.length} distances, and a transform takes one.`, { setting });
  }
  const gap = (shell: Shell): number => Math.abs(shell.distance - wanted);
  const nearest = shells.reduce((best, shell) => (gap(shell) < gap(best) ? shell : best));
  if (gap(nearest) <= SPREAD * nearest.distance) return nearest;
  throw new FormatError(`No source is at ${wanted} m.`, { setting });
}
