// From one signal of a user's file to its coefficients, by the calls that the command line makes.
import type { CoefficientsDocument, SamplesDocument } from "@optisphere/formats";
import { type Grid, sampleCount } from "@optisphere/sampling";
import type { Convention } from "@optisphere/spectral";
import {
  convert,
  type EstimateResult,
  estimate,
  fit,
  forward,
  type Notice,
  recover,
  WorkflowError,
  type WorkflowOptions,
} from "@optisphere/workflows";
import { predictedError } from "@optisphere/workflows/engine";
import { LIMITS } from "../limits.js";
import type { AnalysisRequest, Findings } from "../protocol.js";
import { PRIORS } from "./priors.js";
import { textOf } from "./voice.js";

export interface Solved extends Pick<Findings, "method" | "document" | "bandLimitFrom" | "error"> {
  readonly flags: readonly string[];
  /** The estimate, if that is the method. */
  readonly likeliest?: EstimateResult<CoefficientsDocument>;
}

/** An analysis under way: what was asked, and what has been learned. */
export interface Work {
  readonly request: AnalysisRequest;
  readonly options: WorkflowOptions;
  readonly warn: (text: string) => void;
  grid?: Grid;
}

/** Spare samples that agree this well show that a field is band-limited. */
const AGREEMENT = 1e-6;
/** An estimate cannot learn a spectrum from fewer. */
const FEWEST_TO_JUDGE = 5;
const ASSUMES_DETAIL =
  "No sample is spare, so the error is predicted for a field that goes on above the band limit, as measured ones do. " +
  "If yours ends below it, only its noise counts.";

/** The error of another method's result, as an estimate from the same samples predicts it. */
async function judged(
  document: CoefficientsDocument,
  table: SamplesDocument,
  even: boolean | undefined,
  { options }: Work,
): Promise<Findings["error"]> {
  if (table.values.filter(Number.isFinite).length < FEWEST_TO_JUDGE * (table.complex ? 2 : 1)) return undefined;
  const { bandLimit } = document.metadata;
  const likeliest = await estimate(table, { ...options, bandLimit, even, onNote: undefined, onWarning: undefined });
  const [share, ofEstimate] = [document, likeliest.document].map((each) => predictedError(each, likeliest));
  return { over: "sphere", share, ofEstimate };
}

async function transformed(table: SamplesDocument, work: Work, options: WorkflowOptions): Promise<Solved> {
  const { bandLimit, tolerance } = work.request;
  const { document, grid, unexplained } = await forward(table, {
    ...options,
    bandLimit,
    tolerance: tolerance && (tolerance / 180) * Math.PI,
  });
  work.grid ??= grid;
  const left = unexplained.map(({ share }) => ({ over: "samples" as const, share })).at(0);
  // Repeated rows add no places.
  const suitsEstimate = sampleCount(grid) >= FEWEST_TO_JUDGE && table.points.theta.length <= LIMITS.judgedSamples;
  const isJudged = suitsEstimate && !(left && left.share < AGREEMENT);
  const predicted = isJudged ? await judged(document, table, grid.antipodal, work) : undefined;
  if (predicted && !left) options.onNote?.({ code: "grid", finding: ASSUMES_DETAIL, message: ASSUMES_DETAIL });
  return {
    method: "forward",
    document,
    bandLimitFrom: bandLimit ? "chosen" : "grid",
    error: predicted ?? left,
    flags: [...(bandLimit ? [`--band-limit=${bandLimit}`] : []), ...(tolerance ? [`--tolerance=${tolerance}deg`] : [])],
  };
}

/** The transform, if the points are a whole and sound grid. If not, it says why. */
async function transformedIfSound(table: SamplesDocument, work: Work): Promise<Solved | undefined> {
  const [notes, warnings]: Notice[][] = [[], []];
  let fault: Notice | undefined;
  try {
    const solved = await transformed(table, work, {
      ...work.options,
      onNote: (note) => notes.push(note),
      onWarning: (warning) => warnings.push(warning),
    });
    fault = warnings.find(({ code }) => code === "noise-gain");
    if (!fault) {
      for (const warning of warnings) work.options.onWarning?.(warning);
      for (const note of notes) work.options.onNote?.(note);
      return solved;
    }
  } catch (error) {
    if (!(error instanceof WorkflowError) || error.code === "coordinates") throw error;
    fault = error;
  }
  const isScattered = fault.code === "missing-values" ? !work.grid : fault.finding.includes("lie on no rings");
  if (!isScattered) {
    work.warn(
      `${fault.code === "grid" ? textOf(fault) : fault.finding} The result here is an estimate, not a transform.`,
    );
  }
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

export async function solveSamples(table: SamplesDocument, work: Work): Promise<Solved> {
  const { options, request } = work;
  const { method = "estimate", prior } = request;
  if (method === "forward") return transformed(table, work, options);
  const mayTransform = !request.method && !table.weights && (!request.even || work.grid?.antipodal);
  const direct = mayTransform ? await transformedIfSound(table, work) : undefined;
  if (direct) return direct;

  const [bandLimit, bandLimitFrom] = bandLimitOf(table, work);
  const even = method === "recover" ? undefined : (request.even ?? work.grid?.antipodal);
  const flags = [
    `--band-limit=${bandLimit}`,
    ...(method === "recover" ? [`--prior=${prior}`] : even ? ["--even"] : []),
  ];
  const settings = { ...options, bandLimit };
  if (method === "estimate") {
    const likeliest = await estimate(table, { ...settings, even });
    const { document } = likeliest;
    const error = { over: "sphere", share: predictedError(document, likeliest) } as const;
    return { method, document, bandLimitFrom, error, flags, likeliest };
  }
  const { document } = await (method === "fit"
    ? fit(table, { ...settings, even })
    : recover(table, { ...settings, prior: PRIORS[prior]() }));
  return { method, document, bandLimitFrom, error: await judged(document, table, even, work), flags };
}

export async function solveCoefficients(table: CoefficientsDocument, { request, options }: Work): Promise<Solved> {
  const { bandLimit } = request;
  const from = request.options.convention as Convention | undefined;
  const { document } = await convert(table, { ...options, from, bandLimit });
  const flags = bandLimit ? [`--band-limit=${bandLimit}`] : [];
  return { method: "convert", document, bandLimitFrom: bandLimit ? "chosen" : "file", flags };
}
