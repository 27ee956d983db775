import type { PlacementName } from "@optisphere/sampling";
import { CONVENTIONS } from "@optisphere/spectral";
import type { ExperimentRequest, PriorName, SignalName } from "../protocol.js";

/** The controls of the experiment. An empty text leaves a read option to the file. */
export interface Settings {
  signal: SignalName | "file";
  degree: number;
  order: number;
  file?: File;
  angles: "" | "degrees" | "radians";
  decimal: "" | "point" | "comma";
  convention: string;
  columns: string;
  noisePercent: number;
  removedPercent: number;
  prior: PriorName;
  seed: number;
}

export const AS_THE_FILE_SAYS = { angles: "", decimal: "", convention: "", columns: "" } as const;

export const FIRST_SETTINGS: Settings = {
  signal: "smooth",
  degree: 5,
  order: 3,
  ...AS_THE_FILE_SAYS,
  noisePercent: 0,
  removedPercent: 0,
  prior: "smoothness",
  seed: 1,
};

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
export const USUAL_PRIORS: Record<Settings["signal"], PriorName> = {
  smooth: "smoothness",
  harmonic: "sparse",
  sparse: "sparse",
  caps: "total-variation",
  peak: "smoothness",
  file: "smoothness",
};

export const READ_CHOICES = {
  angles: { "": "Detect", degrees: "Degrees", radians: "Radians" },
  decimal: { "": "Detect", point: "Point", comma: "Comma" },
  convention: { "": "As the file says", ...Object.fromEntries(CONVENTIONS.map((name) => [name, name])) },
};

/** The controls' labels, by the read option that each sets. */
export const READ_LABELS: Record<string, string> = {
  angles: "Unit of angles",
  decimal: "Decimal mark",
  convention: "Convention",
  columns: "Column names",
};

function sourceOf(settings: Settings): ExperimentRequest["source"] {
  const { signal, degree, order, file, angles, decimal, convention, columns } = settings;
  if (signal !== "file") return { name: signal, degree, order };
  const options = {
    angles: angles || undefined,
    decimal: decimal || undefined,
    convention: convention || undefined,
    columns: columns.trim() ? columns.split(",").map((name) => name.trim()) : undefined,
  };
  return { file: file ?? new Blob(), options };
}

export function requestOf(settings: Settings, grid: ExperimentRequest["grid"]): ExperimentRequest {
  const { noisePercent, removedPercent, prior, seed } = settings;
  return { grid, source: sourceOf(settings), noise: noisePercent / 100, removed: removedPercent / 100, prior, seed };
}
