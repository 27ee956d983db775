import { bisectCenter, range as sequence } from "d3-array";
import { format } from "d3-format";
import { warnOfUnknown } from "../checks.js";
import { colourBar, colourBarHeight } from "../colour-bar.js";
import { type ColourScale, colourScale } from "../colour-scale.js";
import { textWidth } from "../font.js";
import type { ImageShape, Picture } from "../picture.js";
import type { Tick } from "../ticks.js";
import { type Axis, linearAxis } from "./axis.js";
import type { HeatMapOptions } from "./draw-heat-map.js";
import { type Frame, footnotes, frameAround } from "./frame.js";

/** One side of a {@link Surface}. */
export interface SurfaceAxis {
  /** Where the values stand: two or more places, rising. */
  readonly at: Float64Array;
  readonly label?: string;
  /** The distance between ticks, such as 45 for degrees, or a multiple of it where their labels would touch. By default it is a round number. */
  readonly tickStep?: number;
}

/** A value for each x and y, row by row from the lowest y. NaN is a gap. */
export interface Surface {
  readonly x: SurfaceAxis;
  readonly y: SurfaceAxis;
  readonly values: Float64Array;
}

const OPTIONS = { title: true, caption: true, width: true, label: true, colourMap: true, range: true } as const;
const MAX_TICKS = 100;

/**
 * Draws values over two linear axes as colours. Each pixel takes the nearest value, and gaps are grey.
 *
 * @example
 * const picture = drawSurface({ x: { at: angles }, y: { at: frequencies }, values }, { label: "Level (dB)" });
 */
export function drawSurface(surface: Surface, options: HeatMapOptions = {}): Picture {
  warnOfUnknown("drawSurface", options, OPTIONS);
  const { x, y, values } = surface;
  const { label, colourMap = "viridis", range, caption } = options;
  if (values.length !== x.at.length * y.at.length) {
    throw new RangeError(`a surface of ${x.at.length} × ${y.at.length} needs as many values, got ${values.length}`);
  }
  const scale = colourScale(colourMap, values.filter(Number.isFinite), range);
  const frame = frameAround({ axis: axisOf(x), label: x.label }, { axis: axisOf(y), label: y.label }, options);
  const { width, em, area } = frame;
  const centre = [(area.left + area.right) / 2, Math.round(frame.foot + 0.4 * em)] as const;
  const notes = footnotes(frame, centre[1] + colourBarHeight(label) * em, [caption]);
  const bar = colourBar(scale, label, { centre, pictureWidth: width, em });
  const shapes = [imageOf(surface, scale, frame), ...frame.shapes, ...bar, ...notes.shapes];
  return { width, height: notes.height, shapes };
}

function axisOf({ at, tickStep }: SurfaceAxis): Axis {
  if (at.length < 2 || at.some((place, i) => i > 0 && !(place > at[i - 1]))) {
    throw new RangeError("an axis of a surface needs two or more places, each above the last");
  }
  const [low, high] = [at[0], at[at.length - 1]];
  const axis = linearAxis(low, high);
  if (tickStep === undefined) return axis;
  if (!(tickStep * MAX_TICKS >= high - low)) {
    throw new RangeError(`tickStep must give at most ${MAX_TICKS} ticks from ${low} to ${high}, got ${tickStep}`);
  }
  const every = (step: number): Tick[] =>
    sequence(Math.ceil(low / step), Math.floor(high / step) + 1).map((i) => ({
      value: i * step,
      label: format("~r")(i * step),
    }));
  return {
    ...axis,
    ticks(length, em, side) {
      const room =
        side === "x" ? em / 2 + Math.max(0, ...every(tickStep).map(({ label }) => textWidth(label, em))) : em;
      return every(tickStep * Math.max(1, Math.ceil((room * (high - low)) / (length * tickStep))));
    },
  };
}

/** The index of the nearest place, for each pixel along an axis. */
function nearestPlaces({ at }: SurfaceAxis, pixels: number): number[] {
  const span = at[at.length - 1] - at[0];
  return Array.from({ length: pixels }, (_, pixel) => bisectCenter(at, at[0] + (span * (pixel + 0.5)) / pixels));
}

function imageOf({ x, y, values }: Surface, scale: ColourScale, { area }: Frame): ImageShape {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const [columns, rows] = [nearestPlaces(x, width), nearestPlaces(y, height).reverse()];
  const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const value = values[rows[Math.floor(pixel / width)] * x.at.length + columns[pixel % width]];
    pixels.set(scale.colourOf(value), 4 * pixel);
  }
  return { kind: "image", at: [area.left, area.top], width, height, pixels };
}
