import { shrunkToFit } from "../font.js";
import type { Shape } from "../picture.js";

/** A line of text centred on `x` that shrinks to fit `room` pixels, or nothing if there is no text. */
export function centredText(
  text: string | undefined,
  { x, y, size, fill, room }: { x: number; y: number; size: number; fill: string; room: number },
): Shape[] {
  return text ? [shrunkToFit({ kind: "text", text, at: [x, y], anchor: "middle", size, fill }, room)] : [];
}
