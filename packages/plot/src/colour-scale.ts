import { rgb } from "d3-color";
import { interpolateCividis, interpolateMagma, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import { checkChoice } from "./checks.js";

/** Colour maps whose lightness follows the value. `blue-red` is for signed values: it is palest in the middle. */
export type ColourMapName = "viridis" | "magma" | "cividis" | "blue-red";

const COLOUR_MAPS: Record<ColourMapName, { colourAt: (fraction: number) => string; diverging?: boolean }> = {
  viridis: { colourAt: interpolateViridis },
  magma: { colourAt: interpolateMagma },
  cividis: { colourAt: interpolateCividis },
  "blue-red": { colourAt: (fraction) => interpolateRdBu(1 - fraction), diverging: true },
};
const LEVELS = 512;
const NO_DATA = [176, 176, 176] as const;
/** A spread below this fraction of the values is rounding, and is not worth a whole colour bar. */
const FLAT = 1e-12;

/** Turns values into colours. Those beyond `low` and `high` take the colour of the nearer end. */
export interface ColourScale {
  readonly low: number;
  readonly high: number;
  /** A CSS colour for fine lines that shows on most of the scale. */
  readonly lineColour: string;
  colourOf(value: number): readonly [red: number, green: number, blue: number];
}

/** A scale over `range`, or else over all the values; a diverging map is then centred on zero. */
export function colourScale(name: ColourMapName, values: Float64Array, range?: readonly [number, number]): ColourScale {
  checkChoice("colour map", name, Object.keys(COLOUR_MAPS));
  const { colourAt, diverging = false } = COLOUR_MAPS[name];
  const [low, high] = range ?? rangeOf(values, diverging);
  if (!(low < high && Number.isFinite(high - low))) {
    throw new RangeError(`the colour range must be finite and run from low to high, got [${low}, ${high}]`);
  }
  const table = Array.from({ length: LEVELS + 1 }, (_, level) => {
    const { r, g, b } = rgb(colourAt(level / LEVELS));
    return [r, g, b] as const;
  });
  return {
    low,
    high,
    lineColour: diverging ? "rgba(0, 0, 0, 0.28)" : "rgba(255, 255, 255, 0.45)",
    colourOf: (value) =>
      Number.isNaN(value)
        ? NO_DATA
        : table[Math.round(LEVELS * Math.min(Math.max((value - low) / (high - low), 0), 1))],
  };
}

function rangeOf(values: Float64Array, diverging: boolean): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  const size = Math.max(-low, high);
  if (size <= 0) return [-1, 1];
  if (diverging) return [-size, size];
  return high - low > FLAT * size ? [low, high] : [low - size / 2, high + size / 2];
}
