import type { Grid } from "@optisphere/sampling";
import type { GridOptions } from "../options/grid.js";
import { identifyGrid } from "./identify-grid.js";

/** Above this band limit the default grid itself needs a guard. */
const LARGEST_UNGUARDED = 1024;
const LARGEST_REFINED = 64;

/** Names the compact grid for the same signal, as a command. */
export function compactRemedy({ bandLimit }: Grid, spin: number): string {
  const command = `optisphere grid ${bandLimit} --kind compact${spin === 0 ? "" : ` --spin ${spin}`}`;
  return `The compact grid keeps the noise gain low: "${command}".`;
}

/** Why a grid magnifies noise and what to do, in terms of the `grid` command's flags: those given, where known. */
export function noiseRemedy(grid: Grid, spin: number, options: GridOptions = {}): string {
  return `${ownRemedy(grid, spin, options)} ${compactRemedy(grid, spin)}`;
}

/** What is wrong with a grid, and how to mend it within its own family. */
function ownRemedy(grid: Grid, spin: number, options: GridOptions): string {
  const { bandLimit } = grid;
  const { kind, guard = 0, departure } = identifyGrid(grid, spin);
  const wider = `--guard ${Math.max(Math.ceil(bandLimit / 128), 2 * guard)}`;
  const andGuard = bandLimit > LARGEST_UNGUARDED && guard < bandLimit / 128 ? `, with ${wider}` : "";
  const { measure = "uniform", thetaRange } = options;

  if (measure !== "uniform") {
    return `The ${measure} measure leaves too few rings near the poles. Use --measure uniform, the default${andGuard}.`;
  }
  if (thetaRange !== undefined) {
    return "--theta-range leaves too much of the sphere unsampled. Widen it, or lower the band limit.";
  }
  if (grid.antipodal) {
    return "Lower the band limit, or spread the rings evenly from pole to equator, as --kind antipodal does.";
  }
  if (kind !== undefined && kind !== "optimal") return "The rings have too few samples to spare.";
  if (departure === "colatitudes" || kind === undefined) {
    const refine = bandLimit <= LARGEST_REFINED && !options.refine ? " --refine or" : "";
    return (
      "The rings leave a gap, or crowd together. Spread the colatitudes evenly from pole to pole, or lower the band " +
      `limit. If the gaps are small,${refine} --guard helps.`
    );
  }
  if (departure === "placement") {
    return (
      "The placement of the rings lets errors grow from order to order. " +
      `Use --placement elimination, the default${andGuard || ", or add a wide --guard"}.`
    );
  }
  if (departure === "rotations") {
    return `Turned rings let errors grow at large band limits. Leave out --rotations, or add ${wider}.`;
  }
  return `With so few samples to spare, errors grow with the band limit, though less with ${wider}.`;
}

/** What to do about a grid whose rings are too narrow for a spin field. */
export function guardRemedy(grid: Grid, spin: number, guard: number = Math.abs(spin)): string {
  const { kind = "optimal", departure } = identifyGrid(grid, spin);
  // A guard does not mend badly placed rings.
  const rings = departure ? [ownRemedy(grid, spin, {})] : [];
  const wider = kind === "optimal" ? [`Make the grid with --guard ${guard}.`] : [];
  return [...wider, ...rings, compactRemedy(grid, spin)].join(" ");
}
