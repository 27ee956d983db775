import type { PlacementName } from "@optisphere/sampling";
import { CONVENTIONS } from "@optisphere/spectral";
import { LIMITS } from "../limits.js";
import type { AnalysisRequest, Method, PlanKind, PlanRequest, PriorName, SignalName } from "../protocol.js";

export const VIEWS = { plan: "Plan a measurement", analyse: "Analyse your file", demo: "Try a demonstration" };
export const SIZES = { bandLimit: "A band limit", budget: "A budget of samples" };
export const FIELDS: Record<PlanRequest["field"], string> = {
  smooth: "Smooth, like the geoid",
  rough: "Rough, like topography",
  "band-limited": "With no detail above L",
};
export const RIG_SYMMETRIES = { "": "None", even: "Equal at opposite points" };
export const PLANS: Record<PlanKind, string> = {
  optimal: "The paper's grid",
  compact: "Compact grid",
  free: "Free points",
};
export const LAYOUTS = {
  "lat-lon": "Latitude and longitude (°)",
  "azimuth-elevation": "Azimuth and elevation (°)",
  xyz: "x, y, z",
  gradients: "Gradient table (MRtrix)",
};
export const METHODS: Record<Method | "", string> = {
  "": "Automatic",
  forward: "Transform",
  estimate: "Estimate",
  fit: "Fit",
  recover: "Recovery",
};
export const SYMMETRIES = { "": "As the file says", even: "Equal at opposite points" };
export const CONVENTION_NAMES = Object.fromEntries(CONVENTIONS.map((name) => [name, name]));

export const PLACEMENTS: Record<PlacementName, string> = {
  elimination: "Elimination (default)",
  greedy: "Greedy (the paper's; slow)",
  simple: "Simple (noisy at large L)",
};

export const SIGNALS: Record<SignalName, string> = {
  smooth: "Smooth random field",
  harmonic: "Single harmonic",
  sparse: "Sparse coefficients",
  caps: "Caps with edges",
  peak: "Peak with no band limit",
};

export const PRIORS: Record<PriorName, string> = {
  sparse: "Few coefficients",
  "total-variation": "Flat regions with edges",
  smoothness: "Smooth",
  "sparse-values": "Point sources",
};

/** The prior that is chosen along with each signal. */
export const USUAL_PRIORS: Record<SignalName, PriorName> = {
  smooth: "smoothness",
  harmonic: "sparse",
  sparse: "sparse",
  caps: "total-variation",
  peak: "smoothness",
};

export const READ_CHOICES = {
  angles: { "": "Detect", degrees: "Degrees", radians: "Radians" },
  decimal: { "": "Detect", point: "Point", comma: "Comma" },
  convention: { "": "As the file says", ...CONVENTION_NAMES },
  hashRows: { "": "Comments", rows: "Rows" },
};

/** The settings that belong to one file. An empty text, or 0, leaves the matter to the file. */
export const AS_THE_FILE_SAYS = {
  angles: "" as keyof typeof READ_CHOICES.angles,
  decimal: "" as keyof typeof READ_CHOICES.decimal,
  convention: "",
  hashRows: "",
  columns: "",
  missing: "",
  encoding: "",
  column: "",
  fileBandLimit: 0,
  tolerance: 0,
};

/** Every control of the page, as it starts. The names are those in the address. */
export const FIRST_SETTINGS = {
  view: "plan" as keyof typeof VIEWS,

  sizeBy: "bandLimit" as keyof typeof SIZES,
  planBandLimit: 10,
  budget: 150,
  lowest: -90,
  highest: 90,
  rigSymmetry: "",
  field: "smooth" as PlanRequest["field"],
  rigNoise: 2,
  layout: "lat-lon" as keyof typeof LAYOUTS,
  bValue: 1000,

  ...AS_THE_FILE_SAYS,
  method: "" as keyof typeof METHODS,
  symmetry: "",
  filePrior: "sparse" as PriorName,
  to: "real",

  bandLimit: 24,
  placement: "elimination" as PlacementName,
  guard: 0,
  signal: "smooth" as SignalName,
  degree: 5,
  order: 3,
  noisePercent: 0,
  removedPercent: 0,
  prior: "smoothness" as PriorName,
  seed: 1,
};

export type Settings = typeof FIRST_SETTINGS;

/** The numbers that a control takes. They are whole, unless the step is "any". */
export interface Bounds {
  readonly min: number;
  readonly max: number;
  readonly step?: number | "any";
}

export const BOUNDS = {
  planBandLimit: { min: 3, max: LIMITS.bandLimit },
  budget: { min: 10, max: LIMITS.bandLimit ** 2 },
  lowest: { min: -90, max: 90 },
  highest: { min: -90, max: 90 },
  rigNoise: { min: 1, max: 50 },
  bValue: { min: 100, max: 20_000, step: 50 },
  fileBandLimit: { min: 0, max: LIMITS.bandLimit },
  tolerance: { min: 0, max: 5, step: "any" },
  bandLimit: { min: 2, max: LIMITS.bandLimit },
  guard: { min: 0, max: LIMITS.guard },
  degree: { min: 0, max: LIMITS.bandLimit },
  order: { min: -LIMITS.bandLimit, max: LIMITS.bandLimit },
  noisePercent: { min: 0, max: 50 },
  removedPercent: { min: 0, max: 90, step: 5 },
  seed: { min: 0, max: 1e6 },
} satisfies Partial<Record<keyof Settings, Bounds>>;

/** What each list offers. */
export const CHOICES: Partial<Record<keyof Settings, Record<string, string>>> = {
  ...READ_CHOICES,
  view: VIEWS,
  sizeBy: SIZES,
  rigSymmetry: RIG_SYMMETRIES,
  field: FIELDS,
  layout: LAYOUTS,
  method: METHODS,
  symmetry: SYMMETRIES,
  filePrior: PRIORS,
  to: CONVENTION_NAMES,
  placement: PLACEMENTS,
  signal: SIGNALS,
  prior: PRIORS,
};

/** The nearest number that a control takes. */
export function bounded(value: number, { min, max, step }: Bounds): number {
  return Math.max(min, Math.min(max, step === "any" ? value : Math.round(value)));
}

export function planRequest(settings: Settings, kind: PlanKind): PlanRequest {
  const { sizeBy, planBandLimit: bandLimit, budget, lowest, highest, rigSymmetry, field, rigNoise } = settings;
  const size = sizeBy === "budget" ? { budget } : { bandLimit };
  return {
    kind,
    size,
    elevations: [lowest, highest],
    antipodal: rigSymmetry ? true : undefined,
    field,
    noise: rigNoise / 100,
  };
}

function listOf(text: string): string[] | undefined {
  return text.trim() ? text.split(",").map((item) => item.trim()) : undefined;
}

export function analysisRequest(settings: Settings, file: File): AnalysisRequest {
  const options = {
    angles: settings.angles || undefined,
    decimal: settings.decimal || undefined,
    convention: settings.convention || undefined,
    hashRows: settings.hashRows ? true : undefined,
    columns: listOf(settings.columns),
    missing: listOf(settings.missing)?.filter(Boolean).map(Number),
    encoding: settings.encoding.trim() || undefined,
  };
  return {
    file,
    name: file.name,
    options,
    column: settings.column || undefined,
    method: settings.method || undefined,
    bandLimit: settings.fileBandLimit || undefined,
    tolerance: settings.tolerance || undefined,
    even: settings.symmetry ? true : undefined,
    prior: settings.filePrior,
  };
}
