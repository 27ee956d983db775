import { compactGrid, type Grid, latLonGrid, type OptimalGridOptions, optimalGrid } from "@optisphere/sampling";
import { refineGrid } from "@optisphere/sht-core";
import { requireRoomForSpin } from "../documents/field.js";
import { WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { type WorkflowOptions, watching } from "../options.js";
import { GRID_KINDS, GRID_OF_KIND, type GridKind } from "./kinds.js";

/** What describes a grid, beside its band limit. Angles are in radians, `step` aside. */
export interface GridDesign
  extends Pick<OptimalGridOptions, "placement" | "measure" | "guard" | "colatitudes" | "rotations"> {
  /** The default is `optimal`, with L² points: the one kind that takes a placement, measure, guard or angles. */
  readonly kind?: GridKind;
  /** For `compact`: widens the rings, to this many points at most. */
  readonly samples?: number;
  /** For `lat-lon`: the spacing in degrees. */
  readonly step?: number;
  /** For `lat-lon`: the centres of the cells, by default, or their corners. */
  readonly registration?: "cell" | "node";
  /** For `optimal` and `antipodal`: moves and turns the rings to lower the noise gain, up to L = 64. */
  readonly refine?: boolean;
  /** With `refine`: the least and greatest colatitude. */
  readonly thetaRange?: readonly [number, number];
  /** With `refine`: the most steps to take. */
  readonly maxIterations?: number;
}

type Setting = keyof GridDesign;

const REFINEMENT: Setting[] = ["refine", "thetaRange", "maxIterations"];
const SETTINGS_OF_KIND: Partial<Record<GridKind, Setting[]>> = {
  optimal: ["placement", "measure", "guard", "colatitudes", "rotations", ...REFINEMENT],
  antipodal: REFINEMENT,
  compact: ["samples"],
  "lat-lon": ["step", "registration"],
};

/** The names of the settings that a design gives. */
export function givenSettings(design: GridDesign): Setting[] {
  const all = new Set<Setting>(["kind", ...Object.values(SETTINGS_OF_KIND).flat()]);
  return [...all].filter((name) => design[name] !== undefined && design[name] !== false);
}

/** Refuses a setting that would have no effect. */
function checkDesign(design: GridDesign & Voice): void {
  const { kind = "optimal" } = design;
  const { option } = wordsOf(design);
  if (!GRID_KINDS.includes(kind)) {
    throw new RangeError(`${option("kind")} must be one of ${GRID_KINDS.join(", ")}, but is ${JSON.stringify(kind)}.`);
  }
  for (const name of givenSettings(design)) {
    if (name !== "kind" && !SETTINGS_OF_KIND[kind]?.includes(name)) {
      throw new WorkflowError("grid", `${option("kind", kind)} does not take ${option(name)}.`, "Leave that out.");
    }
    if (REFINEMENT.includes(name) && !design.refine) {
      throw new WorkflowError("grid", `${option(name)} steers the refinement.`, `Add ${option("refine")}, or drop it.`);
    }
  }
}

/** The grid of a design. Unless that gives a guard, it has the one that `spin` needs. */
export function buildGrid(bandLimit: number, spin: number, design: GridDesign & WorkflowOptions): Grid {
  checkDesign(design);
  const { kind = "optimal", placement, measure, guard = Math.abs(spin), colatitudes, rotations } = design;
  requireRoomForSpin({ bandLimit, antipodal: kind === "antipodal" }, spin, design);
  if (kind === "lat-lon") return latLonGridFor(design, bandLimit);
  if (kind === "compact") return compactGrid(bandLimit, { samples: design.samples, spin });
  const grid =
    kind === "optimal"
      ? optimalGrid(bandLimit, { placement, measure, guard, colatitudes, rotations, ...watching(design, "placing") })
      : GRID_OF_KIND[kind](bandLimit);
  return design.refine ? refined(grid, design) : grid;
}

/** The latitude-longitude grid of a design, at the highest band limit that it fixes. */
export function fullLatLonGrid(design: GridDesign & Voice): Grid {
  const { step, registration } = design;
  if (step !== undefined) return latLonGrid({ step, registration });
  const { option } = wordsOf(design);
  throw new WorkflowError(
    "grid",
    `${option("kind", "lat-lon")} needs the spacing in degrees, such as ${option("step", 1)}.`,
  );
}

function latLonGridFor(design: GridDesign & Voice, bandLimit: number): Grid {
  const grid = fullLatLonGrid(design);
  if (bandLimit <= grid.bandLimit) return { ...grid, bandLimit };
  throw new WorkflowError(
    "band-limit",
    `With this ${wordsOf(design).option("step")} the grid fixes a band limit of ${grid.bandLimit} at most, not ${bandLimit}.`,
    "Use a smaller step, or leave the band limit out.",
  );
}

function refined(grid: Grid, options: GridDesign & WorkflowOptions): Grid {
  const { thetaRange, maxIterations, backend, signal, onProgress } = options;
  return refineGrid(grid, {
    backend,
    thetaRange,
    maxIterations,
    signal,
    onProgress({ iterations: step, maxIterations: steps, gain }): void {
      onProgress?.({ stage: "refining", fraction: Math.min(1, step / steps), step, steps, noiseGain: gain });
    },
  });
}
