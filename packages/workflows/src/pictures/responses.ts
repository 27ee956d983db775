// Pictures of acoustic responses: signals that are named by receiver and frequency.
import { drawSurface, type Picture } from "@optisphere/plot";
import { nearestPoints, type Points, pointsOfVectors } from "@optisphere/sampling";
import { evaluate } from "@optisphere/sht-core";
import { splitSignals } from "../documents/batches.js";
import { complexCoefficients } from "../documents/coefficients.js";
import type { Input } from "../documents/input.js";
import { type Bin, binsOf } from "../documents/responses.js";
import { located, notice, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { type PlotOptions, partOf } from "./signal.js";

type Table = Input<"samples" | "coefficients">;

/** A great circle from the front: the axis that it turns towards, and its first angle in degrees. */
const PLANES = {
  horizontal: { towards: [0, 1, 0], from: -180, label: "Azimuth in degrees: 0 is the front, 90 the left" },
  median: { towards: [0, 0, 1], from: -90, label: "Angle in degrees: 0 is the front, 90 above, 180 behind" },
};
const DEGREE = Math.PI / 180;
/** How far a sample reaches, in units of the distance between evenly spread points. */
const REACH = 1.2;
/** The decibels that the colours span, so that a deep notch does not flatten the rest. */
const DYNAMIC_RANGE = 50;

/** Refuses options that disagree on which signals to draw. */
export function checkResponseOptions(options: PlotOptions): void {
  const { option } = wordsOf(options);
  const { plane, frequency, ear } = options;
  if (plane !== undefined && !Object.hasOwn(PLANES, plane)) {
    throw new RangeError(`${option("plane")} must be horizontal or median, but is ${JSON.stringify(plane)}.`);
  }
  if (frequency !== undefined && !(frequency >= 0 && Number.isFinite(frequency))) {
    throw new RangeError(`${option("frequency")} must be 0 Hz or more, but is ${frequency}.`);
  }
  if (plane === undefined && frequency === undefined) {
    if (ear === undefined) return;
    throw new WorkflowError("signals", `${option("ear")} needs ${option("plane")} or ${option("frequency")}.`);
  }
  const ofMaps = ["frequency", "part", "minDegree", "projection", "centre", "sky", "coastlines"] as const;
  const rival = (["column", "spectrum", "points", ...(plane ? ofMaps : [])] as const).find(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (rival === undefined) return;
  const finding = `${option(plane ? "plane" : "frequency")} does not go with ${option(rival)}.`;
  throw new WorkflowError("signals", finding, "Give one of them.");
}

/** The chosen ear's signals, from the lowest frequency. */
function binsOfEar(table: Table, options: PlotOptions): Bin[] {
  const { option } = wordsOf(options);
  const bins = binsOf(table);
  if (bins.length === 0) {
    const finding = located(table, "No signal is named by ear and frequency, as left_1000Hz is.");
    throw new WorkflowError("signals", finding, `Give a SOFA file, read with ${option("domain", "frequency")}.`);
  }
  const receivers = [...new Set(bins.map(({ receiver }) => receiver))];
  const { ear = receivers[0] } = options;
  if (receivers.includes(ear)) return bins.filter(({ receiver }) => receiver === ear);
  const advice = `Give ${option("ear")} one of ${receivers.slice(0, 8).join(", ")}${receivers.length > 8 ? " …" : ""}.`;
  throw new WorkflowError("signals", located(table, `There is no receiver ${JSON.stringify(ear)}.`), advice);
}

function nameOf(receiver: string): string {
  return receiver === "left" ? "Left ear" : receiver === "right" ? "Right ear" : receiver;
}

/** The options that draw the bin nearest to `frequency`, by default as a level. A note says which bin that is. */
export function atFrequency(table: Table, frequency: number, options: PlotOptions): PlotOptions {
  const bins = binsOfEar(table, options);
  const gap = ({ hertz }: Bin): number => Math.abs(hertz - frequency);
  const { receiver, hertz, index } = bins.reduce((best, bin) => (gap(bin) < gap(best) ? bin : best));
  const [low, high] = [bins[0].hertz, bins[bins.length - 1].hertz];
  const finding = `Drawing ${hertz} Hz, the bin nearest to ${frequency} Hz.`;
  const margin = (high - low) / Math.max(1, bins.length - 1);
  if (frequency < low - margin || frequency > high + margin) {
    options.onWarning?.(notice("signals", `${finding} The bins run only from ${low} to ${high} Hz.`));
  } else if (hertz !== frequency) options.onNote?.(notice("signals", finding));
  const { part = "level", title = `${nameOf(receiver)} at ${hertz} Hz` } = options;
  const label = options.label ?? (part === "level" ? "Level (dB)" : undefined);
  return { column: table.names?.[index], part, title, label };
}

/** One ear's level against frequency and the angle round a plane. */
export function plotPlane(table: Table, plane: keyof typeof PLANES, options: PlotOptions): Picture {
  const bins = binsOfEar(table, options);
  if (bins.length < 2) {
    const advice = `Draw a map of it with ${wordsOf(options).option("frequency", bins[0].hertz)}.`;
    throw new WorkflowError("signals", located(table, "There is only one frequency."), advice);
  }
  const { towards, from, label: angleLabel } = PLANES[plane];
  const angles = Float64Array.from({ length: 361 }, (_, i) => from + i);
  const circle = pointsOfVectors(
    Array.from(angles, (angle) => {
      const [cos, sin] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
      return [cos, sin * towards[1], sin * towards[2]];
    }),
  );
  const { levelsOf, caption } =
    table.kind === "samples" ? measuredOn(table, circle) : evaluatedOn(table, circle, options);
  const values = new Float64Array(bins.length * angles.length);
  for (const [row, { index }] of bins.entries()) values.set(levelsOf(index), row * angles.length);
  const top = values.filter(Number.isFinite).reduce((most, level) => Math.max(most, level), -Infinity);
  if (top === -Infinity) {
    const advice = `See where they are with ${wordsOf(options).option("points")}.`;
    throw new WorkflowError("signals", located(table, `No samples with values are near the ${plane} plane.`), advice);
  }
  const { title = `${nameOf(bins[0].receiver)}, ${plane} plane`, label = "Level (dB)", colourMap, width } = options;
  const { range = [Math.ceil(top) - DYNAMIC_RANGE, Math.ceil(top)] } = options;
  const x = { at: angles, label: angleLabel, tickStep: 45 };
  const y = { at: Float64Array.from(bins, ({ hertz }) => hertz / 1000), label: "Frequency (kHz)" };
  const gaps = values.some(Number.isNaN) ? "; grey is no data" : "";
  return drawSurface({ x, y, values }, { title, label, colourMap, range, width, caption: caption + gaps });
}

/** A signal's levels round a circle, and where they come from. */
interface Section {
  levelsOf(signal: number): Float64Array;
  readonly caption: string;
}

const levels = (values: Float64Array, complex: boolean): Float64Array =>
  partOf({ values, complex, signals: 1 }, { part: "level" }).values;

function measuredOn(table: Input<"samples">, circle: Points): Section {
  const reach = REACH * Math.sqrt((4 * Math.PI) / table.points.theta.length);
  const { indices, angles } = nearestPoints(table.points, circle);
  const signals = splitSignals(table);
  const width = table.complex ? 2 : 1;
  const picked = (signal: Float64Array): Float64Array =>
    new Float64Array(width * indices.length).map((_, i) => {
      const place = Math.floor(i / width);
      return angles[place] <= reach ? signal[width * indices[place] + (i % width)] : Number.NaN;
    });
  return {
    levelsOf: (signal) => levels(picked(signals[signal]), table.complex),
    caption: `The nearest sample within ${Number((reach / DEGREE).toPrecision(2))}°`,
  };
}

function evaluatedOn(table: Input<"coefficients">, circle: Points, { backend }: PlotOptions): Section {
  const { bandLimit } = table.metadata;
  const { values, signals } = complexCoefficients(table, bandLimit);
  const onCircle = splitSignals({ values: evaluate(values, circle, { signals, backend }), complex: true, signals });
  return { levelsOf: (signal) => levels(onCircle[signal], true), caption: `Degrees 0 to ${bandLimit - 1}` };
}
