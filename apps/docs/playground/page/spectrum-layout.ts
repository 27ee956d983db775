import type { Spectrum } from "../protocol.js";

/** The chart's size and plotting area, in the units of its SVG. */
export const FRAME = { width: 360, height: 190, left: 50, right: 350, top: 8, bottom: 156 } as const;

/** Power more than this many decades below the largest is rounding. It would flatten the rest, so it sets no scale. */
const DECADES = 22;

interface Tick {
  readonly at: number;
  readonly label: string;
}

export interface SpectrumLayout {
  readonly curves: readonly { readonly of: Spectrum["of"]; readonly points: readonly (readonly [number, number])[] }[];
  /** The spectra that have no curve, being nothing but rounding. */
  readonly negligible: readonly Spectrum["of"][];
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
}

function steps(first: number, last: number, step: number): number[] {
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
}

/** Places spectra on a logarithmic axis of whole decades. Zero and rounding lie on the floor. */
export function layOutSpectra(spectra: readonly Spectrum[]): SpectrumLayout {
  const { left, right, top, bottom } = FRAME;
  const decades = spectra.flatMap(({ power }) => [...power].map(Math.log10)).filter(Number.isFinite);
  const high = decades.length > 0 ? Math.ceil(Math.max(...decades)) : 0;
  const matters = (decade: number): boolean => decade > high - DECADES;
  const hasCurve = ({ power }: Spectrum): boolean => power.some((value) => matters(Math.log10(value)));
  const isClipped = spectra.filter(hasCurve).some(({ power }) => !power.map(Math.log10).every(matters));
  const span = high - Math.min(high - 1, ...decades.filter(matters)) + (isClipped ? 1 : 0);
  const step = Math.ceil(span / 4);
  const low = high - step * Math.ceil(span / step);
  const lastDegree = Math.max(2, ...spectra.map(({ power }) => power.length)) - 1;
  const x = (degree: number): number => left + ((right - left) * degree) / lastDegree;
  const y = (decade: number): number => bottom - ((bottom - top) * Math.max(0, decade - low)) / (high - low);
  const degreeStep = [1, 2, 5, 10].find((size) => lastDegree / size <= 7) ?? 20;
  const label = (decade: number): string => `${isClipped && decade === low ? "≤" : ""}${decade ? `1e${decade}` : 1}`;
  return {
    negligible: spectra.filter((spectrum) => !hasCurve(spectrum)).map(({ of }) => of),
    curves: spectra
      .filter(hasCurve)
      .map(({ of, power }) => ({ of, points: Array.from(power, (p, l) => [x(l), y(Math.log10(p))]) })),
    xTicks: steps(0, lastDegree, degreeStep).map((degree) => ({ at: x(degree), label: String(degree) })),
    yTicks: steps(low, high, step).map((decade) => ({ at: y(decade), label: label(decade) })),
  };
}
