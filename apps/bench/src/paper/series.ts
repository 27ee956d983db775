import type { Curve } from "@optisphere/plot";
import { type Column, formatFigure, formatTable } from "../table.js";

/** One quantity, by band limit. */
export interface Series {
  readonly name: string;
  readonly values: ReadonlyMap<number, number>;
}

export function seriesOf(name: string, bandLimits: readonly number[], valueAt: (bandLimit: number) => number): Series {
  return { name, values: new Map(bandLimits.map((bandLimit) => [bandLimit, valueAt(bandLimit)])) };
}

/** The series as a curve, without its values above `limit`. */
export function curveOf({ name, values }: Series, limit = Infinity): Curve {
  const shown = [...values].filter(([, value]) => value <= limit);
  return { name, x: shown.map(([bandLimit]) => bandLimit), y: shown.map(([, value]) => value), style: "line-dots" };
}

/** Three digits for everyday sizes, and two with an exponent for the rest. */
export function formatMagnitude(value: number): string {
  return value >= 0.01 && value < 1e5 ? formatFigure(value) : value.toExponential(1).replace("e+", "e");
}

/** A condition number or gain above this is mostly rounding, and leaves no correct digit. */
export const SINGULAR = 1e15;

export function formatUnlessSingular(value: number): string {
  return value <= SINGULAR ? formatMagnitude(value) : "singular";
}

/** A row for each band limit and a column for each series. */
export function seriesTable(series: readonly Series[], write: (value: number) => string = formatMagnitude): string {
  const bandLimits = [...new Set(series.flatMap(({ values }) => [...values.keys()]))].sort((a, b) => a - b);
  const columnOf = ({ name, values }: Series): Column<number> => [
    name,
    (bandLimit) => {
      const value = values.get(bandLimit);
      return value === undefined ? undefined : write(value);
    },
  ];
  return formatTable([["L", String], ...series.map(columnOf)], bandLimits);
}

/** The exponent p of the power law c·L^p that fits the logarithms best, between two band limits. */
export function fittedExponent({ values }: Series, first: number, last: number): number {
  const points = [...values].filter(([L]) => L >= first && L <= last).map((point) => point.map(Math.log));
  const sum = (term: (point: number[]) => number): number => points.reduce((total, point) => total + term(point), 0);
  const centre = sum(([x]) => x) / points.length;
  return sum(([x, y]) => (x - centre) * y) / sum(([x]) => (x - centre) ** 2);
}

/** A sentence with the exponent of each series. */
export function exponentNote(series: readonly Series[], first: number, last: number): string {
  const fits = series.map((one) => `${one.name} ${fittedExponent(one, first, last).toFixed(2)}`);
  return `Fitted exponent of L from ${first} to ${last}: ${fits.join("; ")}.`;
}
