import { designPoints } from "@optisphere/estimation";
import { checkOptions, checkWhole, normalSource, PROGRESS_OPTIONS, withProgress } from "@optisphere/legendre/shared";
import { vectorsOfPoints } from "@optisphere/sampling";
import type { BackendChoice, WatchOptions } from "@optisphere/sht-core";
import { highestLmax, MAX_SCHEME_LMAX } from "../direction-quality.js";
import { balanceSigns, orderEvenly, staggerShells } from "./arrange.js";
import type { Vector } from "./vectors.js";

/** One shell to measure. */
export interface SchemeShell {
  /** In s/mm². */
  readonly bValue: number;
  /** How many. */
  readonly directions: number;
}

/** Options of {@link designScheme}. */
export interface SchemeOptions extends WatchOptions {
  /** How many volumes have b = 0. The default is one, and one more for every 12 directions. */
  readonly b0Volumes?: number;
  /** Each shell is made for the highest lmax that its directions allow, but for none above this. The default is 16. */
  readonly lmax?: number;
  /** The same seed gives the same scheme, within one release and on one back end and machine. The default is 0. */
  readonly seed?: number;
  /** As for `createTransform`. */
  readonly backend?: BackendChoice;
}

/** The volumes of a scan, in the order in which to measure them. */
export interface Scheme {
  /** x, y, z of length 1, or 0 where b = 0. */
  readonly vectors: readonly (readonly number[])[];
  /** In s/mm². */
  readonly bValues: readonly number[];
}

const MAX_SHELLS = 32;
/** For all shells together, and for the volumes with b = 0. */
const MAX_VOLUMES = 2000;
const DIRECTIONS_PER_B0 = 12;
/** The part of the progress that placing the directions takes. */
const PLACING = 0.8;

/**
 * A gradient table for a diffusion scan. Each shell has the least noise gain that was found, covers the whole sphere,
 * and avoids the directions of the others. Any beginning of the table has its share of each shell, spread evenly.
 *
 * @example
 * const { vectors, bValues } = designScheme([{ bValue: 1000, directions: 30 }, { bValue: 3000, directions: 60 }]);
 */
export function designScheme(shells: readonly SchemeShell[], options: SchemeOptions = {}): Scheme {
  checkOptions("designScheme", options, {
    ...({ b0Volumes: "number", lmax: "number", seed: "number", backend: "any" } as const),
    ...PROGRESS_OPTIONS,
  });
  const total = checkShells(shells);
  const { b0Volumes = 1 + Math.floor(total / DIRECTIONS_PER_B0), lmax = MAX_SCHEME_LMAX, seed = 0, backend } = options;
  checkWhole("The number of b = 0 volumes", b0Volumes, 0, MAX_VOLUMES);
  checkWhole("lmax", lmax, 2, MAX_SCHEME_LMAX);
  const normal = normalSource(seed);
  return withProgress(options, (report) => {
    let done = 0;
    const placed = shells.map(({ directions: samples }) => {
      const bandLimit = Math.max(2, Math.min(lmax - (lmax % 2), highestLmax(samples))) + 1;
      const onProgress = (part: number): void => report((PLACING * (done + part * samples)) / total);
      const points = designPoints({ bandLimit, samples, antipodal: true, seed, backend, onProgress });
      done += samples;
      return vectorsOfPoints(points);
    });
    const staggered = staggerShells(placed, normal, (part) => report(PLACING + (1 - PLACING) * part));
    const ordered = staggered.map((vectors) => orderEvenly(balanceSigns(vectors, normal)));
    return interleave(shells, ordered, b0Volumes);
  });
}

/** Returns how many directions there are in all. */
function checkShells(shells: readonly SchemeShell[]): number {
  if (!Array.isArray(shells)) throw new TypeError("shells must be an array of { bValue, directions }.");
  checkWhole("The number of shells", shells.length, 1, MAX_SHELLS);
  for (const [i, { bValue, directions }] of shells.entries()) {
    if (!(Number.isFinite(bValue) && bValue > 0))
      throw new RangeError(`A shell's b-value must be above 0, got ${bValue}.`);
    checkWhole(`The number of directions at b = ${bValue}`, directions, 1, MAX_VOLUMES);
    if (shells.findIndex((shell) => shell.bValue === bValue) < i) {
      throw new RangeError(`b = ${bValue} is given twice. Give it once, with all its directions.`);
    }
  }
  const total = shells.reduce((sum, { directions }) => sum + directions, 0);
  checkWhole("The number of directions in all shells", total, 1, MAX_VOLUMES);
  return total;
}

/** Spreads each shell evenly through the scan. Volumes with b = 0 come first, last, and evenly between. */
function interleave(shells: readonly SchemeShell[], ordered: readonly Vector[][], b0Volumes: number): Scheme {
  const volumes = ordered
    .flatMap((vectors, shell) =>
      vectors.map((vector, i) => ({ vector, bValue: shells[shell].bValue, time: (i + 0.5) / vectors.length })),
    )
    .sort((a, b) => a.time - b.time);
  const last = volumes.length + b0Volumes - 1;
  for (let i = 0; i < b0Volumes; i++) {
    const place = i === 0 ? 0 : Math.round((i * last) / (b0Volumes - 1));
    volumes.splice(place, 0, { vector: [0, 0, 0], bValue: 0, time: 0 });
  }
  return { vectors: volumes.map(({ vector }) => vector), bValues: volumes.map(({ bValue }) => bValue) };
}
