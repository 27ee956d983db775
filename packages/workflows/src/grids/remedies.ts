import type { Grid } from "@optisphere/sampling";
import { type Voice, wordsOf } from "../messages/wording.js";
import type { GridDesign } from "./design.js";
import { identifyGrid } from "./kinds.js";

/** Above this band limit the default grid itself needs a guard. */
const LARGEST_UNGUARDED = 1024;
const LARGEST_REFINED = 64;

/** The wording, and how the grid was made, where that is known. */
export type RemedyOptions = Voice & Pick<GridDesign, "measure" | "thetaRange" | "refine">;

/** Names the compact grid for the same signal. */
export function compactRemedy({ bandLimit }: Grid, spin: number, voice: Voice): string {
  const call = wordsOf(voice).call("grid", { bandLimit, kind: "compact", ...(spin === 0 ? {} : { spin }) });
  return `The compact grid keeps the noise gain low: ${call}.`;
}

/** Why a grid magnifies noise, and what to do. */
export function noiseRemedy(grid: Grid, spin: number, options: RemedyOptions): string {
  return `${ownRemedy(grid, spin, options)} ${compactRemedy(grid, spin, options)}`;
}

/** What is wrong with a grid, and how to mend it within its own family. */
function ownRemedy(grid: Grid, spin: number, options: RemedyOptions): string {
  const { option } = wordsOf(options);
  const { bandLimit } = grid;
  const { kind, guard = 0, departure } = identifyGrid(grid, spin);
  const wider = option("guard", Math.max(Math.ceil(bandLimit / 128), 2 * guard));
  const andGuard = bandLimit > LARGEST_UNGUARDED && guard < bandLimit / 128 ? `, with ${wider}` : "";
  const { measure = "uniform", thetaRange } = options;

  if (measure !== "uniform") {
    return `The ${measure} measure leaves too few rings near the poles. Use ${option("measure", "uniform")}, the default${andGuard}.`;
  }
  if (thetaRange !== undefined) {
    return `${option("thetaRange")} leaves too much of the sphere unsampled. Widen it, or lower the band limit.`;
  }
  if (grid.antipodal) {
    return `Lower the band limit, or spread the rings evenly from pole to equator, as ${option("kind", "antipodal")} does.`;
  }
  if (kind !== undefined && kind !== "optimal") return "The rings have too few samples to spare.";
  if (departure === "colatitudes" || kind === undefined) {
    const refine = bandLimit <= LARGEST_REFINED && !options.refine ? ` ${option("refine")} or` : "";
    return (
      "The rings leave a gap, or crowd together. Spread the colatitudes evenly from pole to pole, or lower the band " +
      `limit. If the gaps are small,${refine} ${option("guard")} helps.`
    );
  }
  if (departure === "placement") {
    return (
      "The placement of the rings lets errors grow from order to order. " +
      `Use ${option("placement", "elimination")}, the default${andGuard || `, or add a wide ${option("guard")}`}.`
    );
  }
  if (departure === "rotations") {
    return `Turned rings let errors grow at large band limits. Leave out ${option("rotations")}, or add ${wider}.`;
  }
  return `With so few samples to spare, errors grow with the band limit, though less with ${wider}.`;
}

/** What to do about a grid whose rings are too narrow for a spin field. */
export function guardRemedy(grid: Grid, spin: number, voice: Voice, guard: number = Math.abs(spin)): string {
  const { kind = "optimal", departure } = identifyGrid(grid, spin);
  // A guard does not mend badly placed rings.
  const rings = departure ? [ownRemedy(grid, spin, { wording: voice.wording })] : [];
  const wider = kind === "optimal" ? [`Make the grid with ${wordsOf(voice).option("guard", guard)}.`] : [];
  return [...wider, ...rings, compactRemedy(grid, spin, voice)].join(" ");
}
