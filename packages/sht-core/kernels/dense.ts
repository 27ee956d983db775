// One matrix times many signals.
import { PANEL_SIGNALS, panelRows } from "../src/dense/records.js";
import {
  type Address,
  type Int,
  laneOf,
  load,
  loadInt,
  loadVector,
  registers,
  spread,
  store,
  sumOfLanes,
  unrolled,
  type Vector,
  WIDTH,
} from "./language.js";

/** A few rows of a matrix. */
interface Panel {
  /** [columnCount][panelRows]. */
  readonly entries: Address;
  /** For each column, as a 32-bit integer, where in an input signal it reads. */
  readonly columns: Address;
  readonly columnCount: Int;
  /** For each row, where in an output signal it writes. */
  readonly rows: Address;
}

/** Signals that lie back to back. Their number is a multiple of `PANEL_SIGNALS`. */
interface Signals {
  readonly input: Address;
  readonly inputLength: Int;
  readonly output: Address;
  readonly outputLength: Int;
  readonly count: Int;
}

/** Returns whether every result is finite. */
export function multiplyPanel({ entries, columns, columnCount, rows }: Panel, signals: Signals): boolean {
  const { inputLength, outputLength } = signals;
  let zeros: Vector = 0;
  for (let first = 0; first < signals.count; first += PANEL_SIGNALS) {
    const input = signals.input + first * inputLength;
    const output = signals.output + first * outputLength;
    const sums = registers(PANEL_SIGNALS, () => registers(2, () => spread(0, WIDTH)));
    for (let column = 0, at = entries; column < columnCount; column++, at += panelRows(WIDTH)) {
      const halves = registers(2, (half) => loadVector(at + half * WIDTH));
      const cell = input + loadInt(columns, column);
      for (const signal of unrolled(PANEL_SIGNALS)) {
        const value: Vector = load(cell + signal * inputLength);
        for (const half of unrolled(2)) sums[signal][half] += value * halves[half];
      }
    }
    for (const half of unrolled(2)) {
      for (const lane of unrolled(WIDTH)) {
        const cell = output + loadInt(rows, half * WIDTH + lane);
        for (const signal of unrolled(PANEL_SIGNALS))
          store(cell + signal * outputLength, laneOf(sums[signal][half], lane));
      }
      for (const signal of unrolled(PANEL_SIGNALS)) zeros += sums[signal][half] * 0;
    }
  }
  return sumOfLanes(zeros, 0, WIDTH) === 0;
}
