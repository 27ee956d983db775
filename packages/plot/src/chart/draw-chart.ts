import { warnOfUnknown } from "../checks.js";
import type { Picture, Point } from "../picture.js";
import { type AxisScale, axisAround, isOnScale } from "./axis.js";
import { type CurveStyle, curveShapes } from "./curve.js";
import { type FrameOptions, footnotes, frameAround } from "./frame.js";
import { legend } from "./legend.js";

/** After Okabe and Ito: these stay distinct under colour blindness. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** One series of a chart. */
export interface Curve {
  /** Its entry in the legend. A curve with no name has none. */
  readonly name?: string;
  /** The default is 0, 1, 2, …, as suits a spectrum by degree. */
  readonly x?: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The default is `line`. */
  readonly style?: CurveStyle;
  /** A CSS colour. By default the curves take seven colours in turn. */
  readonly colour?: string;
}

/** One axis of a chart. Its range follows from the data. */
export interface AxisOptions {
  /** What it measures, with the unit. */
  readonly label?: string;
  /** The default is `linear`. */
  readonly scale?: AxisScale;
}

/** Options of {@link drawChart}. */
export interface ChartOptions extends FrameOptions {
  readonly x?: AxisOptions;
  readonly y?: AxisOptions;
}

const CHART_OPTIONS = { title: true, caption: true, width: true, x: true, y: true } as const;
const AXIS_OPTIONS = { label: true, scale: true } as const;
const CURVE_FIELDS = { name: true, x: true, y: true, style: true, colour: true } as const;

/**
 * Lays out curves on linear or logarithmic axes, with a legend. A logarithmic axis has no place for values of zero
 * or less: each leaves a gap in its curve, and a note at the foot counts them.
 *
 * @example
 * const picture = drawChart([{ name: "Geoid", y: power }], { x: { label: "Degree" }, y: { scale: "log" } });
 */
export function drawChart(curves: readonly Curve[], options: ChartOptions = {}): Picture {
  warnOfUnknown("drawChart", options, CHART_OPTIONS);
  for (const axis of [options.x, options.y]) warnOfUnknown("An axis of drawChart", axis, AXIS_OPTIONS);
  for (const curve of curves) warnOfUnknown("A curve of drawChart", curve, CURVE_FIELDS);
  const { scale: xScale = "linear", label: xLabel } = options.x ?? {};
  const { scale: yScale = "linear", label: yLabel } = options.y ?? {};
  const data = curves.map(pointsOf);
  const runs = data.map((points) => runsOf(points, ([x, y]) => isOnScale(xScale, x) && isOnScale(yScale, y)));
  const shown = runs.flat(2);
  const total = data.flat().length;
  if (total === 0) throw new RangeError("a chart needs at least one point, got none");

  const [xs, ys] = [shown.map(([x]) => x), shown.map(([, y]) => y)];
  const frame = frameAround(
    { axis: axisAround(xScale, xs), label: xLabel },
    { axis: axisAround(yScale, ys), label: yLabel },
    options,
  );
  const looks = curves.map(({ name, style = "line", colour }, index) => ({
    name,
    style,
    colour: colour ?? COLOURS[index % COLOURS.length],
  }));
  const drawn = looks.flatMap(({ style, colour }, index) => {
    const placed = runs[index].map((run) => run.map(([x, y]) => frame.place(x, y)));
    return curveShapes(placed, style, colour, frame.em);
  });
  const key = legend(frame, looks);
  const omission = `Not shown on a logarithmic axis, being zero or less: ${total - shown.length} of ${total} points.`;
  const notes = footnotes(frame, key.foot, [shown.length < total ? omission : undefined, options.caption]);
  const shapes = [frame.gridLines, ...frame.shapes, ...drawn, ...key.shapes, ...notes.shapes];
  return { width: frame.width, height: notes.height, shapes };
}

function pointsOf({ x, y }: Curve, index: number): Point[] {
  if (x && x.length !== y.length) {
    throw new RangeError(`curve ${index} needs as many x as y values, got ${x.length} and ${y.length}`);
  }
  return Array.from(y, (value, i): Point => {
    const point: Point = [x ? x[i] : i, value];
    if (point.every(Number.isFinite)) return point;
    throw new RangeError(`point ${i} of curve ${index} must be finite, got (${point.join(", ")})`);
  });
}

/** The unbroken runs of points that can be shown. */
function runsOf(points: readonly Point[], canShow: (point: Point) => boolean): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (canShow(point)) runs.at(-1)?.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}
