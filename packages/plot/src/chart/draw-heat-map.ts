import { warnOfUnknown } from "../checks.js";
import { colourBar, colourBarHeight } from "../colour-bar.js";
import { type ColourMapName, type ColourScale, colourScale } from "../colour-scale.js";
import type { ImageShape, Picture } from "../picture.js";
import { type Axis, linearAxis } from "./axis.js";
import { type Frame, type FrameOptions, footnotes, frameAround } from "./frame.js";

/** Above this many degrees, square blocks of (l, m) share a cell. */
const MOST_ROWS = 64;

/** Options of {@link drawHeatMap}. */
export interface HeatMapOptions extends FrameOptions {
  /** What the colour bar measures, with its unit. */
  readonly label?: string;
  /** The default is `viridis`. */
  readonly colourMap?: ColourMapName;
  /** The values at the ends of the colour bar. By default it spans the cells, centred on zero for `blue-red`. */
  readonly range?: readonly [low: number, high: number];
}

/** The mean over each block of (l, m), row by row from l = 0 and m = 1 − L. It is NaN outside |m| ≤ l. */
interface Cells {
  readonly bandLimit: number;
  readonly block: number;
  readonly columns: number;
  readonly means: Float64Array;
}

const HEAT_MAP_OPTIONS = {
  title: true,
  caption: true,
  width: true,
  label: true,
  colourMap: true,
  range: true,
} as const;

/**
 * Lays out L² real values, at index l² + l + m, as a triangle of colours with order across and degree up.
 * Above L = 64 each cell is the mean of a block of values, and a note at the foot says so.
 *
 * @example
 * const picture = drawHeatMap(errors.map(Math.log10), { label: "log10 of the error" });
 */
export function drawHeatMap(values: Float64Array, options: HeatMapOptions = {}): Picture {
  warnOfUnknown("drawHeatMap", options, HEAT_MAP_OPTIONS);
  const { label, colourMap = "viridis", range, caption } = options;
  const cells = cellsOf(values);
  const { bandLimit, block } = cells;
  const scale = colourScale(colourMap, cells.means.filter(Number.isFinite), range);
  const frame = frameAround(
    { axis: wholeNumberAxis(1 - bandLimit, bandLimit - 1), label: "Order m" },
    { axis: wholeNumberAxis(0, bandLimit - 1), label: "Degree l" },
    options,
  );
  const { width, em, area } = frame;
  const centre = [(area.left + area.right) / 2, Math.round(frame.foot + 0.4 * em)] as const;
  const merging = block > 1 ? `Each cell is the mean over ${block} degrees and ${block} orders.` : undefined;
  const notes = footnotes(frame, centre[1] + colourBarHeight(label) * em, [merging, caption]);
  const bar = colourBar(scale, label, { centre, pictureWidth: width, em });
  const shapes = [cellImage(cells, scale, frame), ...frame.shapes, ...bar, ...notes.shapes];
  return { width, height: notes.height, shapes };
}

function wholeNumberAxis(first: number, last: number): Axis {
  const axis = linearAxis(first - 0.5, last + 0.5);
  return { ...axis, ticks: (...room) => axis.ticks(...room).filter(({ value }) => Number.isInteger(value)) };
}

function cellsOf(values: Float64Array): Cells {
  const bandLimit = Math.sqrt(values.length);
  if (!Number.isInteger(bandLimit) || bandLimit < 1) {
    throw new RangeError(`a heat map needs L² real values, one for each (l, m), got ${values.length}`);
  }
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new RangeError(`a heat map needs finite values, but values[${bad}] is ${values[bad]}`);
  const block = Math.ceil(bandLimit / MOST_ROWS);
  const columns = Math.ceil((2 * bandLimit - 1) / block);
  const sums = new Float64Array(columns * Math.ceil(bandLimit / block));
  const counts = new Uint32Array(sums.length);
  for (let l = 0; l < bandLimit; l++) {
    for (let m = -l; m <= l; m++) {
      const cell = Math.floor(l / block) * columns + Math.floor((m + bandLimit - 1) / block);
      sums[cell] += values[l * l + l + m];
      counts[cell]++;
    }
  }
  return { bandLimit, block, columns, means: sums.map((sum, cell) => sum / counts[cell]) };
}

function cellImage({ bandLimit, block, columns, means }: Cells, scale: ColourScale, { area }: Frame): ImageShape {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((1 - (y + 0.5) / height) * bandLimit) / block);
    for (let x = 0; x < width; x++) {
      const mean = means[row * columns + Math.floor((((x + 0.5) / width) * (2 * bandLimit - 1)) / block)];
      if (!Number.isNaN(mean)) pixels.set([...scale.colourOf(mean), 255], 4 * (y * width + x));
    }
  }
  return { kind: "image", at: [area.left, area.top], width, height, pixels };
}
