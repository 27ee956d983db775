import type { Signals } from "@optisphere/formats";
import type { MapOptions } from "@optisphere/plot";
import type { SpectrumNormalization } from "@optisphere/spectral";
import { splitSignals } from "../documents/batches.js";
import type { Input } from "../documents/input.js";
import { located, WorkflowError } from "../messages/notice.js";
import type { WorkflowOptions } from "../options.js";

/** Options of `plot`: what the picture shows, and how. */
export interface PlotOptions extends Omit<MapOptions, "caption">, WorkflowOptions {
  /** Draws the power of coefficients or samples by degree. */
  readonly spectrum?: boolean;
  /** The scaling of a spectrum. The default is a table's own, or else `cl`. */
  readonly normalization?: SpectrumNormalization;
  /** Draws where samples lie, not their values. */
  readonly points?: boolean;
  /** Which of several signals, by name or by number from 1. The default is the one called `value`, or else the first. */
  readonly column?: string | number;
  /** Which part of a complex field; `level` is 20·log10 of `abs`. The default is `re`, or with `frequency` `level`. */
  readonly part?: "re" | "im" | "abs" | "level";
  /** For acoustic responses: draws a map of the bin nearest to this, in hertz. */
  readonly frequency?: number;
  /** For acoustic responses: draws the level against frequency and the angle round this plane. */
  readonly plane?: "horizontal" | "median";
  /** With `frequency` or `plane`: `left`, `right` or another receiver's name. The default is the first. */
  readonly ear?: string;
  /** Leaves out the degrees below this. */
  readonly minDegree?: number;
  /** Leaves out the degrees from this up. Samples are transformed with this band limit. */
  readonly bandLimit?: number;
  /** Counts missing samples as 0 in a transform, with a warning. */
  readonly zeroMissing?: boolean;
}

const LISTED_NAMES = 8;

/** What a legend calls a signal. */
export function signalName({ names }: Signals, index: number): string {
  return names?.[index] ?? `signal ${index + 1}`;
}

/** The signal that `column` names, by default `value` or else the first, as a table of its own. */
export function chosenSignal<Table extends Input<"samples" | "coefficients">>(
  table: Table,
  column?: string | number,
): Table {
  const { names = [], signals } = table;
  const wanted = String(column ?? names.find((name) => name.toLowerCase() === "value") ?? 1);
  const exact = names.indexOf(wanted);
  const named = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  const index = named >= 0 ? named : Number(wanted) - 1;
  if (Number.isInteger(index) && index >= 0 && index < signals) {
    const name = signals > 1 || table.names ? [signalName(table, index)] : undefined;
    return { ...table, values: splitSignals(table)[index], signals: 1, names: name };
  }
  const listed = names.slice(0, LISTED_NAMES).map((name) => JSON.stringify(name));
  const byName = listed.length > 0 ? `, or a name: ${listed.join(", ")}${signals > LISTED_NAMES ? " …" : ""}` : "";
  throw new WorkflowError(
    "signals",
    located(table, `There is no signal "${wanted}".`),
    `Give a number from 1 to ${signals}${byName}.`,
  );
}

const PART_NAMES = { re: "real part", im: "imaginary part", abs: "absolute value", level: "level in dB" };
/** Silence is drawn as −300 dB, as it has no logarithm. */
const SILENCE = 1e-15;

/** The real numbers to colour by, and what to call them. A complex signal gives its real part by default. */
export function partOf(
  { values, complex, names }: Signals,
  { part, label }: PlotOptions,
  units?: string | number,
): { values: Float64Array; label?: string } {
  const width = complex ? 2 : 1;
  const shown = new Float64Array(values.length / width).map((_, i) => {
    const re = values[width * i];
    const im = complex ? values[2 * i + 1] : 0 * re;
    if (part === "level") return 20 * Math.log10(Math.max(Math.hypot(re, im), SILENCE));
    return part === "abs" ? Math.hypot(re, im) : part === "im" ? im : re;
  });
  const words = [names?.[0], complex || part ? PART_NAMES[part ?? "re"] : undefined].filter(Boolean).join(", ");
  return { values: shown, label: label ?? (words && units ? `${words} (${units})` : words || units?.toString()) };
}
