import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import { sampleCount } from "../points.js";
import type { RecognizedGrid } from "./match-grid.js";

/** Options of {@link gridSamples}. */
export interface GridSamplesOptions {
  /** Each value is one number. By default it is two: the real part, then the imaginary. */
  readonly real?: boolean;
  /** How many signals the values hold, one after another. The default is 1. */
  readonly signals?: number;
}

/** Values in a grid's order. */
export interface GridSamples {
  /** Laid out as the values were, and ready for the forward transform. */
  readonly samples: Float64Array;
  /** The largest distance, in any signal, between the values of two rows at one point. It is 0 if none differ. */
  readonly disagreement: number;
  /** Those two rows, counted from 0, if any differ. */
  readonly rows?: readonly [number, number];
}

/**
 * Puts the values of a table's rows in the order of the grid that was recognised from them. Two rows at one point, as
 * at 0° and 360°, are averaged.
 *
 * @example
 * const found = recognizeGrid({ theta, phi });
 * const { samples, disagreement } = gridSamples(found, values, { real: true });
 */
export function gridSamples(
  { grid, sampleIndex }: RecognizedGrid,
  values: ArrayLike<number>,
  options: GridSamplesOptions = {},
): GridSamples {
  checkOptions("gridSamples", options, { real: "boolean", signals: "any" });
  const { real = false, signals = 1 } = options;
  checkWhole("The number of signals", signals, 1);
  const width = real ? 1 : 2;
  const rowCount = sampleIndex.length;
  if (values?.length !== width * rowCount * signals) {
    throw new RangeError(
      `The values have length ${values?.length}, expected ${width * rowCount * signals}: ${signals} × ${rowCount} ` +
        `${real ? "real" : "complex"} values, one for each signal and row. Check the options real and signals.`,
    );
  }

  const size = sampleCount(grid);
  const firstRow = new Int32Array(size).fill(-1);
  for (let row = rowCount - 1; row >= 0; row--) firstRow[sampleIndex[row]] = row;
  const samples = new Float64Array(width * size * signals);
  let worst: Omit<GridSamples, "samples"> = { disagreement: 0 };
  for (let signal = 0; signal < signals; signal++) {
    for (let row = 0; row < rowCount; row++) {
      const from = width * (signal * rowCount + row);
      const to = width * (signal * size + sampleIndex[row]);
      const first = firstRow[sampleIndex[row]];
      if (row === first) {
        for (let part = 0; part < width; part++) samples[to + part] = values[from + part];
        continue;
      }
      // Only a seam repeats points, and it holds each once more.
      const disagreement = Math.hypot(values[from] - samples[to], real ? 0 : values[from + 1] - samples[to + 1]);
      if (disagreement > worst.disagreement) worst = { disagreement, rows: [first, row] };
      for (let part = 0; part < width; part++) samples[to + part] = samples[to + part] / 2 + values[from + part] / 2;
    }
  }
  return { samples, ...worst };
}
