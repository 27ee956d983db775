import { checkPixelCount } from "../checks.js";
import { textWidth } from "../font.js";
import { letteringFor, shrunkToFit, wrapped } from "../lettering.js";
import type { Point, Shape } from "../picture.js";
import { INK, MUTED_INK } from "../picture.js";
import type { Axis } from "./axis.js";

const GRID_COLOUR = "#e1e5ea";

/** The words and size of a chart. A caption that is too long wraps, and other text shrinks. */
export interface FrameOptions {
  readonly title?: string;
  /** Small print at the foot, such as the data's credit. */
  readonly caption?: string;
  /** In pixels, from 200 to 8192; the default is 960. The height follows from it. */
  readonly width?: number;
}

interface LabelledAxis {
  readonly axis: Axis;
  readonly label?: string;
}

/** A plotting area with its title, ticks and axis labels. Its edges are at whole pixels. */
export interface Frame {
  readonly width: number;
  /** The font size, of which every length is a multiple. */
  readonly em: number;
  readonly area: { readonly left: number; readonly top: number; readonly right: number; readonly bottom: number };
  /** The first free height under the axis label. */
  readonly foot: number;
  readonly gridLines: Shape;
  readonly shapes: readonly Shape[];
  place(x: number, y: number): Point;
}

export function frameAround(x: LabelledAxis, y: LabelledAxis, { title, width = 960 }: FrameOptions): Frame {
  checkPixelCount("width", width, 200);
  const { em, titleSize } = letteringFor(width, 56, 1.3);
  const top = Math.round(((title ? 3.2 : 1) + (y.label ? 1.8 : 0)) * em);
  const bottom = top + Math.round(Math.max(width * 0.42, 14 * em));
  const yTicks = y.axis.ticks(bottom - top, em, "y");
  const left = Math.round(Math.max(1.5 * em, ...yTicks.map(({ label }) => textWidth(label, em))) + 1.8 * em);
  const right = Math.round(width - 2.5 * em);
  const xTicks = x.axis.ticks(right - left, em, "x");
  const across = (value: number): number => left + (right - left) * x.axis.fractionOf(value);
  const up = (value: number): number => bottom - (bottom - top) * y.axis.fractionOf(value);
  const words = (text: string | undefined, at: Point, anchor: "start" | "middle" | "end", size = em): Shape[] =>
    text
      ? [
          shrunkToFit(
            { kind: "text", text, at, anchor, size, fill: INK },
            anchor === "start" ? width - 2 * em : right - left,
          ),
        ]
      : [];
  const line = (x0: number, y0: number, x1: number, y1: number): Point[] => [
    [x0, y0],
    [x1, y1],
  ];
  const rules = (fromY: number, toY: number, fromX: number, toX: number): Point[][] => [
    ...xTicks.map(({ value }) => line(across(value), fromY, across(value), toY)),
    ...yTicks.map(({ value }) => line(fromX, up(value), toX, up(value))),
  ];
  const edges = [line(left, top, left, bottom), line(left, bottom, right, bottom)];
  const marks = rules(bottom, bottom + 0.35 * em, left - 0.35 * em, left);
  return {
    width,
    em,
    area: { left, top, right, bottom },
    foot: bottom + (x.label ? 3.8 : 2.3) * em,
    gridLines: { kind: "path", lines: rules(top, bottom, left, right), stroke: GRID_COLOUR, strokeWidth: em / 16 },
    shapes: [
      { kind: "path", lines: [...edges, ...marks], stroke: INK, strokeWidth: em / 16 },
      ...xTicks.flatMap(({ value, label }) => words(label, [across(value), bottom + 1.5 * em], "middle")),
      ...yTicks.flatMap(({ value, label }) => words(label, [left - 0.7 * em, up(value) + 0.35 * em], "end")),
      ...words(x.label, [(left + right) / 2, bottom + 3 * em], "middle"),
      ...words(y.label, [em, top - 1.1 * em], "start"),
      ...words(title, [em, 2.1 * em], "start", titleSize),
    ],
    place: (xValue, yValue) => [across(xValue), up(yValue)],
  };
}

/** Lines of small print from `top` down, and the height of the whole picture that they end. */
export function footnotes(
  { width, em }: Frame,
  top: number,
  notes: readonly (string | undefined)[],
): { shapes: Shape[]; height: number } {
  const style = { kind: "text", anchor: "start", size: 0.8 * em, fill: MUTED_INK } as const;
  const shapes: Shape[] = [];
  for (const text of notes) {
    const at = [em, top + (1 + 1.2 * shapes.length) * em] as const;
    if (text) shapes.push(...wrapped({ ...style, text, at }, width - 2 * em));
  }
  return { shapes, height: Math.ceil(top + (1.2 * shapes.length + 0.6) * em) };
}
