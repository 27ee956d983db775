import { textWidth } from "../font.js";
import { shrunkToFit } from "../lettering.js";
import type { Point, Shape } from "../picture.js";
import { INK } from "../picture.js";
import { type CurveStyle, curveShapes } from "./curve.js";
import type { Frame } from "./frame.js";

interface LegendEntry {
  readonly name?: string;
  readonly style: CurveStyle;
  readonly colour: string;
}

/** The named curves in rows under the frame, where they hide no data, and the first free height under them. */
export function legend({ area, em, foot }: Frame, entries: readonly LegendEntry[]): { shapes: Shape[]; foot: number } {
  const [keyWidth, indent, rowHeight] = [2 * em, 2.6 * em, 1.5 * em];
  const shapes: Shape[] = [];
  let [x, rows] = [Infinity, 0];
  for (const { name, style, colour } of entries) {
    if (!name) continue;
    const width = indent + textWidth(name, em);
    if (x + width > area.right) [x, rows] = [area.left, rows + 1];
    const y = foot + (rows - 0.5) * rowHeight;
    const keyAt = (fraction: number): Point => [x + fraction * keyWidth, y];
    const text = { kind: "text", text: name, anchor: "start", size: em, fill: INK } as const;
    shapes.push(
      ...curveShapes([[keyAt(0), keyAt(1)]], style, colour, em),
      shrunkToFit({ ...text, at: [x + indent, y + 0.35 * em] }, area.right - area.left - indent),
    );
    x += width + 1.6 * em;
  }
  return { shapes, foot: foot + rows * rowHeight };
}
