import type { Spectrum } from "../protocol.js";

/** The chart's size and plotting area, in the units of its SVG. */
export const FRAME = { width: 360, height: 190, left: 44, right: 350, top: 8, bottom: 156 } as const;

/** Power more than this many decades below the largest is rounding, and is drawn on the floor. */
const DECADES = 36;

export interface Tick {
  readonly at: number;
  readonly label: string;
}

export interface SpectrumLayout {
  readonly curves: readonly { readonly of: Spectrum["of"]; readonly points: readonly (readonly [number, number])[] }[];
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
}

function steps(first: number, last: number, step: number): number[] {
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
}

/** Places spectra on a logarithmic axis of whole decades. Zero lies on the floor. */
export function layOutSpectra(spectra: readonly Spectrum[]): SpectrumLayout {
  const { left, right, top, bottom } = FRAME;
  const decades = spectra.flatMap(({ power }) => [...power].map(Math.log10)).filter(Number.isFinite);
  const high = decades.length > 0 ? Math.ceil(Math.max(...decades)) : 0;
  const span = Math.min(DECADES, high - Math.min(high - 1, ...decades));
  const step = Math.ceil(span / 4);
  const low = high - step * Math.ceil(span / step);
  const lastDegree = Math.max(2, ...spectra.map(({ power }) => power.length)) - 1;
  const x = (degree: number): number => left + ((right - left) * degree) / lastDegree;
  const y = (decade: number): number => bottom - ((bottom - top) * Math.max(0, decade - low)) / (high - low);
  const degreeStep = [1, 2, 5, 10].find((size) => lastDegree / size <= 7) ?? 20;
  return {
    curves: spectra.map(({ of, power }) => ({ of, points: Array.from(power, (p, l) => [x(l), y(Math.log10(p))]) })),
    xTicks: steps(0, lastDegree, degreeStep).map((degree) => ({ at: x(degree), label: String(degree) })),
    yTicks: steps(low, high, step).map((decade) => ({ at: y(decade), label: decade === 0 ? "1" : `1e${decade}` })),
  };
}
