import { tickStep, ticks } from "d3-array";
import { format, precisionFixed, precisionRound } from "d3-format";
import { textWidth } from "./font.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Round values from `low` to `high`, few enough that their labels fit along `length` pixels of an x or a y axis. */
export function labelledTicks(
  low: number,
  high: number,
  length: number,
  fontSize: number,
  side: "x" | "y" = "x",
): Tick[] {
  for (let count = 8; ; count--) {
    const step = tickStep(low, high, count);
    const size = Math.max(-low, high);
    const write = format(
      size >= 1e6 || size < 1e-3
        ? `.${Math.max(precisionRound(step, size + step) - 1, 0)}~e`
        : `.${precisionFixed(step)}f`,
    );
    const found = ticks(low, high, count).map((value) => ({ value, label: value === 0 ? "0" : write(value) }));
    const room = (length * step) / (high - low) - fontSize;
    if (count === 2 || found.every(({ label }) => (side === "x" ? textWidth(label, fontSize) : fontSize / 2) <= room))
      return found;
  }
}
