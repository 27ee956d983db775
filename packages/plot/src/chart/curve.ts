import { checkChoice } from "../checks.js";
import type { Point, Shape } from "../picture.js";

/** How a curve's points are shown. */
export type CurveStyle = "line" | "dashed" | "dots" | "line-dots";

const STYLES: readonly CurveStyle[] = ["line", "dashed", "dots", "line-dots"];

/** Unbroken runs of points, in one colour and style. A run of one point is a dot in every style. */
export function curveShapes(runs: readonly Point[][], style: CurveStyle, stroke: string, em: number): Shape[] {
  checkChoice("curve style", style, STYLES);
  const joined = style === "dots" ? [] : runs.filter((run) => run.length > 1);
  const lines = style === "dashed" ? joined.flatMap((run) => dashes(run, 0.4 * em)) : joined;
  const dotted = style.endsWith("dots") ? runs : runs.filter((run) => run.length === 1);
  const dots = dotted.flat().map((point) => [point, point]);
  const shapes = [
    { kind: "path", lines, stroke, strokeWidth: em / 8 },
    { kind: "path", lines: dots, stroke, strokeWidth: 0.42 * em },
  ] as const;
  return shapes.filter((shape) => shape.lines.length > 0);
}

/** Cuts a line into pieces of one length, and keeps every other piece. */
function dashes(line: readonly Point[], length: number): Point[][] {
  const pieces: Point[][] = [[line[0]]];
  let toCut = length;
  for (let i = 1; i < line.length; i++) {
    const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
    const distance = Math.hypot(x1 - x0, y1 - y0);
    for (; toCut < distance; toCut += length) {
      const cut: Point = [x0 + ((x1 - x0) * toCut) / distance, y0 + ((y1 - y0) * toCut) / distance];
      pieces.at(-1)?.push(cut);
      pieces.push([cut]);
    }
    toCut -= distance;
    pieces.at(-1)?.push(line[i]);
  }
  return pieces.filter((_, index) => index % 2 === 0);
}
