import {
  antipodalGrid,
  compactGrid,
  driscollHealyGrid,
  type Grid,
  gaussGrid,
  mcEwenWiauxGrid,
  optimalGrid,
  type Ring,
  sampleCount,
} from "@optisphere/sampling";
import { formatDegrees } from "../messages/figures.js";

/** The families of grids. */
export const GRID_KINDS = [
  "optimal",
  "compact",
  "antipodal",
  "gauss",
  "mcewen-wiaux",
  "driscoll-healy",
  "lat-lon",
] as const;

/** The name of a family of grids. */
export type GridKind = (typeof GRID_KINDS)[number];

/** The grid of each kind that a band limit alone describes. */
export const GRID_OF_KIND: Readonly<Record<Exclude<GridKind, "lat-lon">, (bandLimit: number) => Grid>> = {
  optimal: optimalGrid,
  compact: compactGrid,
  antipodal: antipodalGrid,
  gauss: gaussGrid,
  "mcewen-wiaux": mcEwenWiauxGrid,
  "driscoll-healy": driscollHealyGrid,
};

/** Which of the named grids some rings are. */
export interface GridIdentity {
  /** Absent for rings that belong to no family. */
  readonly kind?: GridKind;
  /** The guard of an optimal grid. */
  readonly guard?: number;
  /** How an optimal or antipodal grid departs from the default one. */
  readonly departure?: "colatitudes" | "placement" | "rotations";
  /** The spacing of a latitude-longitude grid, in radians, and whether its points are cell centres or nodes. */
  readonly cells?: { readonly height: number; readonly width: number; readonly registration: "cell" | "node" };
}

const NAMES: Record<GridKind, string> = {
  optimal: "optimal-dimensionality",
  compact: "compact",
  "lat-lon": "latitude-longitude",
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

/** Whether the rings are those of a compact grid, with any budget of samples. */
function isCompact(grid: Grid, spin: number): boolean {
  const size = grid.rings.length;
  if (size !== grid.bandLimit || !agree(grid, GRID_OF_KIND.gauss(size), northToSouth, "theta")) return false;
  return [...new Set([spin, 0, 1, 2])].some((candidate) => {
    try {
      return agree(grid, compactGrid(size, { samples: sampleCount(grid), spin: candidate }), northToSouth, "count");
    } catch (error) {
      // There are too few samples, or degrees, for that spin.
      if (error instanceof RangeError) return false;
      throw error;
    }
  });
}

/** The cells of evenly spaced rings of one size that cover the sphere. A pole may come once. */
function cellsOf(grid: Grid): GridIdentity["cells"] {
  const rings = [...grid.rings].sort(northToSouth);
  const isNode = rings[0].theta <= TOLERANCE;
  const inner = isNode ? rings.slice(1, -1) : rings;
  const height = Math.PI / (rings.length - (isNode ? 1 : 0));
  const isRegular =
    inner.length > 0 &&
    inner.every(({ count }) => count === inner[0].count) &&
    rings.every(({ theta }, k) => Math.abs(theta - (k + (isNode ? 0 : 0.5)) * height) <= TOLERANCE);
  return isRegular
    ? { height, width: (2 * Math.PI) / inner[0].count, registration: isNode ? "node" : "cell" }
    : undefined;
}

/** Compares a grid with the named ones of its band limit. `spin` is that of the field it is for, if known. */
export function identifyGrid(grid: Grid, spin = 0): GridIdentity {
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
  if (isCompact(grid, spin)) return { kind: "compact" };
  const cells = cellsOf(grid);
  if (cells) return { kind: "lat-lon", cells };
  const guard = (([...rings].sort(narrowToWide)[1]?.count ?? 0) - 3) / 2;
  if (!Number.isInteger(guard) || guard < 1) return {};
  const guarded = optimalGrid(bandLimit, { guard });
  if (!agree(grid, guarded, narrowToWide, "count")) return {};
  return { kind: "optimal", guard, departure: departureFrom(guarded, grid) };
}

/** A grid's kind in words: "optimal-dimensionality grid with guard 2 and turned rings". */
export function describeIdentity({ kind, guard, departure, cells }: GridIdentity): string {
  if (cells) {
    const size = [...new Set([cells.height, cells.width].map(formatDegrees))].join(" × ");
    return `${NAMES["lat-lon"]} grid of ${size} ${cells.registration}s`;
  }
  const details = [guard ? `guard ${guard}` : undefined, departure && DEPARTURES[departure]].filter(Boolean);
  return `${kind ? NAMES[kind] : "ring"} grid${details.length > 0 ? ` with ${details.join(" and ")}` : ""}`;
}
