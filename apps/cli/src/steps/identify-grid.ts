import { type Grid, optimalGrid, type Ring } from "@optisphere/sampling";
import type { GridKind } from "../options/grid.js";
import { GRID_OF_KIND } from "./design-grid.js";

/** Which of the `grid` command's grids some rings are. */
export interface GridIdentity {
  /** Absent for rings that belong to no family. */
  readonly kind?: GridKind;
  /** The guard of an optimal grid. */
  readonly guard?: number;
  /** How an optimal or antipodal grid departs from the default one. */
  readonly departure?: "colatitudes" | "placement" | "rotations";
}

const NAMES: Record<GridKind, string> = {
  optimal: "optimal-dimensionality",
  antipodal: "antipodal",
  gauss: "Gauss-Legendre",
  "mcewen-wiaux": "McEwen-Wiaux",
  "driscoll-healy": "Driscoll-Healy",
};
const DEPARTURES = {
  colatitudes: "moved rings",
  placement: "another placement",
  rotations: "turned rings",
};
/** As `recognizeGrid`, which admits six significant digits. */
const TOLERANCE = 1e-5;

type RingOrder = (a: Ring, b: Ring) => number;
const northToSouth: RingOrder = (a, b) => a.theta - b.theta;
const narrowToWide: RingOrder = (a, b) => a.count - b.count || a.theta - b.theta;

/** Whether two grids have the same values of `fields`, with their rings in the same order. */
function agree(a: Grid, b: Grid, order: RingOrder, ...fields: (keyof Ring)[]): boolean {
  const [first, second] = [a, b].map(({ rings }) => [...rings].sort(order));
  return (
    first.length === second.length &&
    first.every((ring, k) => fields.every((field) => Math.abs(ring[field] - second[k][field]) <= TOLERANCE))
  );
}

function departureFrom(usual: Grid, grid: Grid): GridIdentity["departure"] {
  if (!agree(grid, usual, northToSouth, "theta")) return "colatitudes";
  if (!agree(grid, usual, northToSouth, "count")) return "placement";
  return agree(grid, usual, northToSouth, "phi0") ? undefined : "rotations";
}

/** Compares a grid with the named ones of its band limit. */
export function identifyGrid(grid: Grid): GridIdentity {
  const { bandLimit, rings } = grid;
  if (grid.antipodal) {
    const usual = bandLimit % 2 === 1 ? GRID_OF_KIND.antipodal(bandLimit) : undefined;
    return usual && agree(grid, usual, narrowToWide, "count")
      ? { kind: "antipodal", departure: departureFrom(usual, grid) }
      : {};
  }
  const plain = optimalGrid(bandLimit);
  if (agree(grid, plain, narrowToWide, "count"))
    return { kind: "optimal", guard: 0, departure: departureFrom(plain, grid) };
  for (const kind of ["gauss", "mcewen-wiaux", "driscoll-healy"] as const) {
    if (agree(grid, GRID_OF_KIND[kind](bandLimit), northToSouth, "theta", "count")) return { kind };
  }
  const guard = (([...rings].sort(narrowToWide)[1]?.count ?? 0) - 3) / 2;
  if (!Number.isInteger(guard) || guard < 1) return {};
  const guarded = optimalGrid(bandLimit, { guard });
  if (!agree(grid, guarded, narrowToWide, "count")) return {};
  return { kind: "optimal", guard, departure: departureFrom(guarded, grid) };
}

/** A grid's kind in words: "optimal-dimensionality grid with guard 2 and turned rings". */
export function describeIdentity({ kind, guard, departure }: GridIdentity): string {
  const details = [guard ? `guard ${guard}` : undefined, departure && DEPARTURES[departure]].filter(Boolean);
  return `${kind ? NAMES[kind] : "ring"} grid${details.length > 0 ? ` with ${details.join(" and ")}` : ""}`;
}
