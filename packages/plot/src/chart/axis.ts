import { extent, nice, range } from "d3-array";
import { format } from "d3-format";
import { checkChoice } from "../checks.js";
import { textWidth } from "../font.js";
import { labelledTicks, type Tick } from "../ticks.js";

/** `log` marks powers of ten and `log2` powers of two. */
export type AxisScale = "linear" | "log" | "log2";

/** Places values along one side of a chart. */
export interface Axis {
  /** 0 at the low end and 1 at the high end. */
  fractionOf(value: number): number;
  /** Ticks whose labels fit along `length` pixels, side by side or one above another. */
  ticks(length: number, em: number, side: "x" | "y"): Tick[];
}

const BASES: Readonly<Record<AxisScale, number | undefined>> = { linear: undefined, log: 10, log2: 2 };
/** A spread below this fraction of the values is rounding, and is not worth a whole axis. */
const FLAT = 1e-12;

/** Whether an axis has a place for the value. */
export const isOnScale = (scale: AxisScale, value: number): boolean => scale === "linear" || value > 0;

/** An axis with round ends that holds all the values, each of which must be on the scale. */
export function axisAround(scale: AxisScale, values: readonly number[]): Axis {
  checkChoice("axis scale", scale, Object.keys(BASES));
  const [low = 1, high = 1] = extent(values);
  const base = BASES[scale];
  if (base) return logAxis(base, low, high);
  const size = Math.max(-low, high);
  const pad = high - low > FLAT * size ? 0 : size / 2 || 1;
  return linearAxis(...nice(low - pad, high + pad, 12));
}

export function linearAxis(low: number, high: number): Axis {
  if (!Number.isFinite(high - low)) throw new RangeError(`an axis from ${low} to ${high} is too long to draw`);
  return {
    fractionOf: (value) => (value - low) / (high - low),
    ticks: (length, em, side) => labelledTicks(low, high, length, em, side),
  };
}

function logAxis(base: number, least: number, most: number): Axis {
  const log = base === 2 ? Math.log2 : Math.log10;
  const low = Math.floor(log(least));
  const high = Math.max(Math.ceil(log(most)), low + 1);
  const write = format(Math.max(-low, high) * Math.log10(base) < 4.5 ? ".12~r" : ".2~e");
  return {
    fractionOf: (value) => (log(value) - low) / (high - low),
    ticks(length, em, side) {
      const tickAt = (power: number): Tick => {
        const value = base === 2 ? 2 ** power : Number(`1e${power}`);
        return { value, label: value === 1 ? "1" : write(value).replace("e+", "e").replace("e-", "e−") };
      };
      const room = side === "y" ? 2 * em : em + Math.max(...[low, high].map((end) => textWidth(tickAt(end).label, em)));
      const step = Math.ceil((room * (high - low)) / length);
      return range(Math.ceil(low / step) * step, high + 1, step)
        .map(tickAt)
        .filter(({ value }) => value > 0 && Number.isFinite(value));
    },
  };
}
