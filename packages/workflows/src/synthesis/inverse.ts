import type { SamplesDocument, Signals } from "@optisphere/formats";
import { type Grid, gridPoints, healpixPoints } from "@optisphere/sampling";
import { complexToReal } from "@optisphere/spectral";
import { namedSignals, splitSignals } from "../documents/batches.js";
import { complexCoefficients, standardCoefficients, transformCoefficients } from "../documents/coefficients.js";
import {
  type Field,
  fieldOf,
  type PolarizationColumns,
  requireRoomForSpin,
  requireZeroLowDegrees,
  spinToRecord,
} from "../documents/field.js";
import { checkInput, type Input, type Result } from "../documents/input.js";
import { joinModes, splitStokes } from "../documents/polarization.js";
import { buildGrid, fullLatLonGrid, type GridDesign, givenSettings } from "../grids/design.js";
import { identifyGrid } from "../grids/kinds.js";
import { gridOfTable, warnOfDoubt } from "../grids/tables.js";
import { withTransform } from "../grids/transform.js";
import { located, WorkflowError, within } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions, optionsFor, type WorkflowOptions, watching } from "../options.js";
import { evaluate } from "./evaluate.js";

/** Options of {@link inverse}. The points come from one of `grid`, `nside`, or a design with its band limit. */
export interface InverseOptions extends GridDesign, FieldOptions {
  /** The grid, or a table whose points form one. */
  readonly grid?: Grid | Input<"grid" | "points" | "samples">;
  /** Gives values at the pixel centres of a HEALPix map, in RING order. */
  readonly nside?: number;
  /** That of the grid to design. The default is that of the coefficients. */
  readonly bandLimit?: number;
}

/** Odd degrees below this share of a signal's largest coefficient are rounding. */
const NEGLIGIBLE = 1e-10;

/**
 * Coefficients to samples on a grid, by default the L² grid. A latitude-longitude grid gets every degree, however
 * coarse it is; any other must be able to give the coefficients back. E and B give Q and U.
 */
export async function inverse(
  coefficients: Input<"coefficients">,
  options: InverseOptions = {},
): Promise<Result<SamplesDocument>> {
  checkCall("inverse", options);
  requireOneGrid(options);
  if (options.nside !== undefined)
    return evaluate(coefficients, healpixPoints(options.nside), optionsFor("evaluate", options));
  const input = standardCoefficients(coefficients, options);
  const field = fieldOf(input, options);
  const { bandLimit: needed, details } = input.metadata;
  const grid = gridFor(needed, field.spin, options);
  requireEveryDegree(input, grid, options);
  if (grid.antipodal) requireEvenDegrees(input);

  const wide = { ...grid, bandLimit: Math.max(grid.bandLimit, needed) };
  requireRoomForSpin(wide, field.spin, options);
  const samples = await within(input, options, () => synthesize(input, wide, field, options));
  const metadata = {
    bandLimit: grid.bandLimit,
    spin: spinToRecord(field, samples),
    antipodal: grid.antipodal,
    details,
  };
  return { document: { kind: "samples", points: gridPoints(grid), ...samples, metadata } };
}

function requireOneGrid(options: InverseOptions): void {
  const given = (["nside", "grid", "bandLimit"] as const).filter((name) => options[name] !== undefined);
  const [first, ...others] = [...given, ...givenSettings(options)];
  if ((first !== "nside" && first !== "grid") || others.length === 0) return;
  const { option } = wordsOf(options);
  const advice = `Leave out ${others.map((name) => option(name)).join(" and ")}, or leave out ${option(first)}.`;
  throw new WorkflowError("grid", `${option(first)} gives all the points.`, advice);
}

/** The grid to sample, with the band limit that the result is to state: never more than the grid fixes. */
function gridFor(needed: number, spin: number, options: InverseOptions): Grid {
  const { grid: given, bandLimit = needed } = options;
  if (given === undefined) {
    const most = options.kind === "lat-lon" ? fullLatLonGrid(options).bandLimit : Number.POSITIVE_INFINITY;
    return buildGrid(Math.min(bandLimit, most), spin, options);
  }
  if ("rings" in given) return given;
  checkInput(given, "grid", "points", "samples");
  if (given.kind === "grid") return given.grid;
  const recognized = gridOfTable(given);
  warnOfDoubt(given, recognized, options);
  return recognized.grid;
}

/** A map may be coarser than its model. Any other grid is there to give the coefficients back. */
function requireEveryDegree({ source, metadata }: Input<"coefficients">, grid: Grid, options: InverseOptions): void {
  const needed = metadata.bandLimit;
  const limit = options.bandLimit ?? grid.bandLimit;
  if (limit >= needed) return;
  const kind = options.grid === undefined ? options.kind : identifyGrid(grid).kind;
  if (kind === "lat-lon" && options.bandLimit === undefined) return;
  throw new WorkflowError(
    "band-limit",
    `The grid has band limit ${limit}, but ${source ?? "the signal"} goes to degree ${needed - 1}.`,
    `Use a grid of band limit ${needed} or more, or cut the degrees off with ${wordsOf(options).call("filter", { lmax: limit - 1 })}.`,
  );
}

/** Refuses coefficients that an antipodal grid cannot hold: their samples would transform back to other ones. */
function requireEvenDegrees(input: Input<"coefficients">): void {
  const { values, complex, signals } = input;
  const length = values.length / signals;
  for (let start = 0; start < values.length; start += length) {
    const sizes = values.subarray(start, start + length).map(Math.abs);
    const limit = NEGLIGIBLE * sizes.reduce((largest, size) => Math.max(largest, size), 0);
    const degreeAt = (index: number): number => Math.floor(Math.sqrt(complex ? index / 2 : index));
    const odd = sizes.findIndex((size, index) => size > limit && degreeAt(index) % 2 === 1);
    if (odd < 0) continue;
    throw new WorkflowError(
      "grid",
      located(input, `An antipodal grid holds even degrees only, but degree ${degreeAt(odd)} is not zero.`),
      "Use another kind of grid, or set the odd degrees to zero.",
    );
  }
}

async function synthesize(
  input: Input<"coefficients">,
  grid: Grid,
  field: Field,
  options: WorkflowOptions,
): Promise<Signals> {
  const { spin, polarization } = field;
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(input, grid.bandLimit);
  requireZeroLowDegrees(input, field, options);
  if (polarization) return stokesSamples(coefficients, grid, polarization, options);
  const { values, complex, signals } = coefficients;
  const samples = await withTransform(grid, { spin, real: !complex, signals }, options, (transform) =>
    transform.inverse(values, { signals, ...watching(options, "inverse") }),
  );
  return { ...coefficients, values: samples };
}

async function stokesSamples(
  coefficients: Signals,
  grid: Grid,
  { pair, temperature }: PolarizationColumns,
  options: WorkflowOptions,
): Promise<Signals> {
  const parts = splitSignals(coefficients);
  const sample = (values: Float64Array, spin: number, part: number): Promise<Float64Array> =>
    withTransform(grid, { spin, real: true, signals: 1 }, options, (transform) =>
      transform.inverse(values, watching(options, "inverse", part, temperature === undefined ? 1 : 2)),
    );
  const stokes = splitStokes(await sample(joinModes(parts[pair[0]], parts[pair[1]]), 2, 0));
  if (temperature === undefined) return namedSignals(stokes, false);
  return namedSignals({ T: await sample(complexToReal(parts[temperature]), 0, 1), ...stokes }, false);
}
