import type { CoefficientsDocument, SamplesDocument } from "@optisphere/formats";
import { norm } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import { type Convention, complexToReal, isRealSignal } from "@optisphere/spectral";
import {
  convert,
  estimate,
  fit,
  forward,
  type Notice,
  recover,
  WorkflowError,
  type WorkflowOptions,
} from "@optisphere/workflows";
import { splitSignals } from "@optisphere/workflows/documents/engine";
import { LIMITS } from "../limits.js";
import type { Analysis, AnalysisRequest, Findings, MapFigure, OnProgress, Remark } from "../protocol.js";
import { largestCoefficients, spectraOf } from "./coefficients.js";
import { describeGrid, gridBehind } from "./file-grid.js";
import { errorMap, fileMaps } from "./maps.js";
import { difference, rms } from "./measurements.js";
import { readFile } from "./read-file.js";
import { PRIORS } from "./solve.js";
import { failureOf, following, textOf, withControls, wording } from "./voice.js";

interface Solved extends Pick<Findings, "method" | "document" | "bandLimitFrom" | "error"> {
  readonly flags: readonly string[];
  readonly errors?: MapFigure;
}

/** An analysis under way: what was asked, and what has been learned. */
interface Work {
  readonly request: AnalysisRequest;
  readonly options: WorkflowOptions;
  readonly remarks: Remark[];
  grid?: Grid;
}

function realPart(values: Float64Array, complex: boolean): Float64Array {
  return complex ? values.filter((_, i) => i % 2 === 0) : values;
}

/** The RMS of the values about their mean. */
function spreadOf({ values, complex, weights }: SamplesDocument): number {
  const parts = complex ? [realPart(values, true), values.filter((_, i) => i % 2 === 1)] : [values];
  const spreads = parts.map((part) => {
    const known = part.filter((value, row) => !Number.isNaN(value) && weights?.[row] !== 0);
    const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
    return rms(known.map((value) => value - mean));
  });
  return Math.hypot(...spreads);
}

async function transformed(table: SamplesDocument, work: Work, options: WorkflowOptions): Promise<Solved> {
  const { bandLimit, tolerance } = work.request;
  const found = await forward(table, { ...options, bandLimit, tolerance: tolerance && (tolerance / 180) * Math.PI });
  work.grid ??= found.grid;
  return {
    method: "forward",
    document: found.document,
    bandLimitFrom: bandLimit ? "chosen" : "grid",
    error: found.unexplained.length > 0 ? { over: "samples", share: found.unexplained[0].share } : undefined,
    flags: [...(bandLimit ? [`--band-limit=${bandLimit}`] : []), ...(tolerance ? [`--tolerance=${tolerance}deg`] : [])],
  };
}

/** The transform, if the points are a whole and sound grid. If not, it says why. */
async function transformedIfSound(table: SamplesDocument, work: Work): Promise<Solved | undefined> {
  const warnings: Notice[] = [];
  let fault: Notice | undefined;
  try {
    const solved = await transformed(table, work, { ...work.options, onWarning: (warning) => warnings.push(warning) });
    fault = warnings.find(({ code }) => code === "noise-gain");
    if (!fault) {
      for (const warning of warnings) work.options.onWarning?.(warning);
      return solved;
    }
  } catch (error) {
    if (!(error instanceof WorkflowError) || error.code === "coordinates") throw error;
    fault = error;
  }
  const isScattered = fault.finding.includes("lie on no rings");
  const reason = fault.code === "grid" && !isScattered ? textOf(fault) : fault.finding;
  if (!isScattered)
    work.remarks.push({ text: `${reason} The result here is an estimate, not a transform.`, isWarning: true });
  return undefined;
}

function bandLimitOf(table: SamplesDocument, { request, grid }: Work): [number, Findings["bandLimitFrom"]] {
  if (request.bandLimit) return [request.bandLimit, "chosen"];
  const stated = table.metadata.bandLimit;
  const own = stated ?? grid?.bandLimit;
  if (own === undefined) return [Math.min(LIMITS.bandLimit, Math.floor(Math.sqrt(table.points.theta.length))), "count"];
  if (own <= LIMITS.bandLimit) return [own, stated ? "file" : "grid"];
  throw new RangeError(
    `The file's band limit is ${own}, and this method takes up to ${LIMITS.bandLimit} here. Set “Band limit”.`,
  );
}

async function solveSamples(table: SamplesDocument, work: Work): Promise<Solved> {
  const { options, request } = work;
  const { method = "estimate", even, prior } = request;
  if (method === "forward") return transformed(table, work, options);
  const direct =
    request.method || table.weights || (even && !work.grid?.antipodal)
      ? undefined
      : await transformedIfSound(table, work);
  if (direct) return direct;

  const [bandLimit, bandLimitFrom] = bandLimitOf(table, work);
  const isEven = method === "recover" ? undefined : (even ?? work.grid?.antipodal);
  const flags = [
    `--band-limit=${bandLimit}`,
    ...(method === "recover" ? [`--prior=${prior}`] : isEven ? ["--even"] : []),
  ];
  const settings = { ...options, bandLimit };
  const other =
    method === "fit"
      ? await fit(table, { ...settings, even: isEven })
      : method === "recover"
        ? await recover(table, { ...settings, prior: PRIORS[prior]() })
        : undefined;
  const likeliest = await estimate(table, {
    ...settings,
    even: isEven,
    ...(other && { onNote: undefined, onWarning: undefined }),
  });
  const { document } = other ?? likeliest;
  // The estimate's own error is orthogonal to any other result's distance from it.
  const distance = norm(difference(document.values, likeliest.document.values)) / Math.sqrt(4 * Math.PI);
  const size = Math.hypot(likeliest.estimates[0].error, distance);
  const spread = spreadOf(table);
  const error = { over: "sphere", share: spread > 1e-14 * rms(document.values) ? size / spread : 0 } as const;
  const errors = other
    ? undefined
    : errorMap((points) => realPart(splitSignals(likeliest.at(points))[1], table.complex));
  return { method, document, bandLimitFrom, error, flags, errors };
}

async function solveCoefficients(table: CoefficientsDocument, { request, options }: Work): Promise<Solved> {
  const { bandLimit } = request;
  const from = request.options.convention as Convention | undefined;
  const { document } = await convert(table, { ...options, from, bandLimit });
  const flags = bandLimit ? [`--band-limit=${bandLimit}`] : [];
  return { method: "convert", document, bandLimitFrom: bandLimit ? "chosen" : "file", flags };
}

/** Reads the user's file as it is, and finds its coefficients. What was read is told even if that fails. */
export async function analyseFile(request: AnalysisRequest, onProgress: OnProgress): Promise<Analysis> {
  onProgress({ stage: "Reading the file" });
  const { table, facts, names, warnings, flags: readFlags } = await readFile(request);
  const remarks = warnings.map((text) => ({ text, isWarning: true }));
  const hear = (isWarning: boolean) => (notice: Notice) =>
    void remarks.push({ text: withControls(textOf(notice)), isWarning });
  const options = { wording, onProgress: following(onProgress), onNote: hear(false), onWarning: hear(true) };
  const work: Work = { request, options, remarks };
  const samples = table.kind === "samples" ? table : undefined;
  const reading = (): Analysis["reading"] => ({
    names,
    facts: samples ? [...facts, ["Grid", describeGrid(work.grid)]] : facts,
  });
  try {
    work.grid = samples && gridBehind(samples);
    const { flags, errors, ...solved } = await (table.kind === "samples"
      ? solveSamples(table, work)
      : solveCoefficients(table, work));
    onProgress({ stage: "Drawing the maps" });
    const { values } = (await convert(solved.document, { to: "complex" })).document;
    if (!isRealSignal(values))
      remarks.push({ text: "The signal is complex. The figures show its real part.", isWarning: false });
    const real = complexToReal(values, { tolerance: Number.POSITIVE_INFINITY });
    const maps = fileMaps(
      real,
      samples && { points: samples.points, values: realPart(samples.values, samples.complex) },
    );
    const findings = {
      ...solved,
      maps: errors ? [...maps, errors] : maps,
      spectra: spectraOf(real),
      largest: largestCoefficients(real),
      command: [solved.method, request.name.replace(/^-/, "./-"), ...readFlags, ...flags],
    };
    return { reading: reading(), remarks, findings };
  } catch (error) {
    return { reading: reading(), remarks, failure: failureOf(error, "analysis") };
  }
}
