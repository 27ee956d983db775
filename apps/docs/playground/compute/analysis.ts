import { complexToReal, isRealSignal } from "@optisphere/spectral";
import { convert, type Notice } from "@optisphere/workflows";
import { splitSignals } from "@optisphere/workflows/documents/engine";
import type { Analysis, AnalysisRequest, Figures, OnProgress, Reading, Remark } from "../protocol.js";
import { largestCoefficients, spectraOf } from "./coefficients.js";
import { describeFile, gridBehind, overruledHeadings } from "./describe-file.js";
import { errorMap, fileMaps } from "./maps.js";
import { type ChosenSignal, chooseSignal, readFile } from "./read-file.js";
import { type Solved, solveCoefficients, solveSamples, type Work } from "./solve-file.js";
import { failureOf, following, textOf, withControls, wording } from "./voice.js";

const NO_POSITION =
  "The position needs two columns, such as latitude and longitude or elevation and azimuth, or else x, y and z. " +
  "Say which they are under “Columns”.";

function realPart(values: Float64Array, complex: boolean): Float64Array {
  return complex ? values.filter((_, i) => i % 2 === 0) : values;
}

async function figuresOf(
  { table }: ChosenSignal,
  { document, likeliest }: Solved,
  remarks: Remark[],
): Promise<Figures> {
  const { values } = (await convert(document, { to: "complex" })).document;
  if (!isRealSignal(values)) {
    remarks.push({ text: "The signal is complex. The figures show its real part.", isWarning: false });
  }
  const real = complexToReal(values, { tolerance: Number.POSITIVE_INFINITY });
  const samples =
    table.kind === "samples" ? { points: table.points, values: realPart(table.values, table.complex) } : undefined;
  const errors = likeliest
    ? [errorMap((points) => realPart(splitSignals(likeliest.at(points))[1], table.complex))]
    : [];
  return {
    maps: [...fileMaps(real, samples), ...errors],
    spectra: spectraOf(real),
    largest: largestCoefficients(real),
  };
}

/** Reads the user's file as it is, and finds its coefficients. What was read is told even if that fails. */
export async function analyseFile(request: AnalysisRequest, onProgress: OnProgress): Promise<Analysis> {
  onProgress({ stage: "Reading the file" });
  const remarks: Remark[] = [];
  const say = (text: string, isWarning = true): void => void remarks.push({ text: withControls(text), isWarning });
  const onNote = (notice: Notice): void => say(textOf(notice), false);
  const onWarning = (notice: Notice): void => say(textOf(notice));
  const work: Work = { request, options: { wording, onProgress: following(onProgress), onNote, onWarning }, warn: say };
  const outline = await readFile(request, say);
  const { columns } = outline;
  for (const text of overruledHeadings(columns)) say(text);
  let reading = (): Reading => ({ columns, facts: [], names: [] });
  try {
    if ("refusal" in outline) throw outline.lacksPosition ? new Error(NO_POSITION) : outline.refusal;
    const signal = chooseSignal(outline.document, columns, request);
    const { table, names, readsOthers } = signal;
    reading = (): Reading => ({ columns, names, facts: describeFile(signal, outline, work.grid) });
    work.grid = table.kind === "samples" ? gridBehind(table) : undefined;
    const solved = await (table.kind === "samples" ? solveSamples(table, work) : solveCoefficients(table, work));
    onProgress({ stage: "Drawing the maps" });
    const { method, document, bandLimitFrom, error, flags } = solved;
    const command = [method, request.name.replace(/^-/, "./-"), ...signal.flags, ...flags];
    const figures = await figuresOf(signal, solved, remarks);
    const findings = { ...figures, method, document, bandLimitFrom, error, command, readsOthers };
    return { reading: reading(), remarks, findings };
  } catch (error) {
    return { reading: reading(), remarks, failure: failureOf(error, "analysis") };
  }
}
