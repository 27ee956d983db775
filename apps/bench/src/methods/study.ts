import { type Recovery, recover, scattered, sparseCoefficients } from "@optisphere/compressed-sensing";
import { type Estimate, estimate } from "@optisphere/estimation";
import { drawMap, type MapOptions, type Picture, rasterGrid } from "@optisphere/plot";
import { compactGrid, type Grid, gaussGrid, gridPoints, optimalGrid, type Points } from "@optisphere/sampling";
import { createTransform, evaluate, fit, UnderdeterminedError } from "@optisphere/sht-core";
import { FIGURE_WIDTH, type Part, type Study } from "../experiments/part.js";
import { readTopography, TOPOGRAPHY } from "../grids/real-fields.js";
import { normalValues } from "../recovery/scenes.js";
import { type Column, formatTable } from "../table.js";

const real = true;
const DEGREE = Math.PI / 180;
const GAP = { theta: 100 * DEGREE, phi: 20 * DEGREE, radius: 40 * DEGREE };
const RASTER = { rows: 90, columns: 180 };
const HEIGHTS: MapOptions = { range: [-8000, 8000], colourMap: "blue-red", label: "Height (m)" };
const CHECK_POINTS = 2000;
/** Samples × iterations. On a field that is not sparse, a recovery would run for minutes. */
const RECOVERY_WORK = 100_000;

/** A field, and its samples. */
interface Scene {
  readonly name: string;
  readonly truth: Float64Array;
  readonly points: Points;
  readonly values: Float64Array;
  readonly grid?: Grid;
}

/** The coefficients from each method, where it applies. */
interface Outcome extends Scene {
  readonly transformed?: Float64Array;
  readonly fitted?: Float64Array;
  readonly smoothed?: Float64Array;
  readonly recovered: Recovery;
  readonly estimated: Estimate;
}

const norm = (values: Float64Array): number => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0));
/** The RMS over the sphere about the mean, by Parseval's theorem. */
const sizeOf = (field: Float64Array): number => norm(field.subarray(1)) / Math.sqrt(4 * Math.PI);

function percent(share: number): string {
  return share < 1e-4
    ? "under 0.01%"
    : `${Number((100 * share).toPrecision(share < 1 ? 2 : 3)).toLocaleString("en-US")}%`;
}

function errorOf({ truth }: Scene, found?: Float64Array): string {
  if (found === undefined) return "–";
  return percent(norm(truth.map((value, i) => value - (found[i] ?? 0))) / norm(truth.subarray(1)));
}

/** Uniform on the sphere, as the directions of normal vectors are. */
function randomPoints(count: number, seed: number): Points {
  const normal = normalValues(3 * count, seed);
  const [x, y, z] = [0, 1, 2].map((axis) => normal.subarray(axis * count, (axis + 1) * count));
  return {
    theta: z.map((height, i) => Math.atan2(Math.hypot(x[i], y[i]), height)),
    phi: x.map((_, i) => Math.PI + Math.atan2(y[i], x[i])),
  };
}

function pointsAroundGap(count: number): Points {
  const { theta, phi } = randomPoints(2 * count, 1);
  const isOutside = (_: number, i: number): boolean =>
    Math.cos(theta[i]) * Math.cos(GAP.theta) + Math.sin(theta[i]) * Math.sin(GAP.theta) * Math.cos(phi[i] - GAP.phi) <
    Math.cos(GAP.radius);
  return { theta: theta.filter(isOutside).slice(0, count), phi: phi.filter(isOutside).slice(0, count) };
}

function sceneOf(name: string, truth: Float64Array, where: Grid | Points, noise = 0): Scene {
  const [grid, points] = "theta" in where ? [undefined, where] : [where, gridPoints(where)];
  const normal = normalValues(points.theta.length, 2);
  const sigma = noise * sizeOf(truth);
  const values = evaluate(truth, points, { real }).map((value, i) => value + sigma * normal[i]);
  return { name, truth, points, values, grid };
}

function scenesOf(topography: Float64Array, L: number): Scene[] {
  const cut = topography.map((value, i) => (i < L * L ? value : 0));
  const threshold = cut.map(Math.abs).sort().at(-L) ?? 0;
  const sparse = cut.map((value) => (Math.abs(value) >= threshold ? value : 0));
  const gauss = gaussGrid(Math.round(L / Math.SQRT2));
  return [
    sceneOf(`Topography, L² grid at L = ${L}`, topography, optimalGrid(L)),
    sceneOf(`Topography, Gauss grid at L = ${gauss.bandLimit}`, topography, gauss),
    sceneOf("Topography, random points", topography, randomPoints(L * L, 1)),
    sceneOf("The same, with an African gap", topography, pointsAroundGap(L * L)),
    sceneOf(`Its degrees below ${L} with 1% of noise, compact grid`, cut, compactGrid(L), 0.01),
    sceneOf(`The ${L} largest of those coefficients, random points`, sparse, randomPoints((L * L) / 4, 1)),
  ];
}

function fitOrNothing({ points, values }: Scene, bandLimit: number, regularization?: "auto"): Float64Array | undefined {
  try {
    return fit(points, values, { bandLimit, real, regularization }).coefficients;
  } catch (error) {
    if (error instanceof UnderdeterminedError) return undefined;
    throw error;
  }
}

function outcomeOf(scene: Scene, bandLimit: number): Outcome {
  const { points, values, grid } = scene;
  // An exact recovery needs more unknowns than values.
  const operator = scattered(points, { bandLimit: Math.round((4 * bandLimit) / 3), real });
  const maxIterations = Math.ceil(RECOVERY_WORK / values.length);
  return {
    ...scene,
    transformed: grid && createTransform(grid, { real }).forward(values),
    fitted: fitOrNothing(scene, Math.floor(Math.sqrt(values.length / 2))),
    smoothed: fitOrNothing(scene, bandLimit, "auto"),
    recovered: recover({ operator, measurements: values, prior: sparseCoefficients(), maxIterations }),
    estimated: estimate(points, values, { bandLimit, real }),
  };
}

/** The share of new points at which the field lies within two error bars. */
function coverage({ truth, estimated }: Outcome): number {
  const points = randomPoints(CHECK_POINTS, 3);
  const { values, errors } = estimated.at(points);
  const within = evaluate(truth, points, { real }).filter((value, i) => Math.abs(value - values[i]) <= 2 * errors[i]);
  return within.length / CHECK_POINTS;
}

const COLUMNS: Column<Outcome>[] = [
  ["Field and points", ({ name }) => name],
  ["Samples", ({ values }) => `${values.length}`],
  ["`forward`", (row) => errorOf(row, row.transformed)],
  ["`fit`", (row) => errorOf(row, row.fitted)],
  ["`fit`, regularised", (row) => errorOf(row, row.smoothed)],
  ["`recover`", (row) => errorOf(row, row.recovered.coefficients) + (row.recovered.converged ? "" : " †")],
  ["`estimate`", (row) => errorOf(row, row.estimated.coefficients)],
  ["Its prediction", ({ estimated, truth }) => percent(estimated.error / sizeOf(truth))],
  ["Within two error bars", (row) => percent(coverage(row))],
];

function mapOf(values: Float64Array, look: MapOptions): Picture {
  return drawMap({ ...RASTER, values }, { width: FIGURE_WIDTH, coastlines: true, graticule: false, ...look });
}

function heightMap(coefficients: Float64Array, title: string): Picture {
  const sht = createTransform(rasterGrid(Math.sqrt(coefficients.length), RASTER), { real });
  return mapOf(sht.inverse(coefficients), { ...HEIGHTS, title });
}

function figuresOf({ truth, fitted, estimated }: Outcome): Record<string, Picture> {
  const { errors } = estimated.at(gridPoints(rasterGrid(1, RASTER)));
  const range = [0, errors.reduce((most, error) => Math.max(most, error))] as const;
  return {
    truth: heightMap(truth.subarray(0, estimated.coefficients.length), "The true degrees below 24"),
    ...(fitted && { fit: heightMap(fitted, "fit") }),
    estimate: heightMap(estimated.coefficients, "estimate"),
    error: mapOf(errors, { colourMap: "magma", range, title: "Its error bars", label: "Predicted error (m)" }),
  };
}

const comparison: Part = {
  name: "comparison",
  run({ quick, progress }) {
    const folder = process.env.OPTISPHERE_DATA;
    if (!folder) {
      progress(`skipped. Set OPTISPHERE_DATA to a folder that holds ${TOPOGRAPHY.file}.`);
      return { figures: {}, tables: [] };
    }
    const bandLimit = quick ? 8 : 24;
    const outcomes = scenesOf(readTopography(folder), bandLimit).map((scene) => {
      progress(scene.name);
      return outcomeOf(scene, bandLimit);
    });
    const [, , , withGap] = outcomes;
    return { figures: figuresOf(withGap), tables: [formatTable(COLUMNS, outcomes)] };
  },
};

/** The four ways from samples to coefficients, on Earth's topography. */
export const METHODS: Study = { name: "methods", page: "estimating.md", parts: [comparison] };
