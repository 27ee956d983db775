import type { PointsDocument, SamplesDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import type { NpyArray } from "./read-array.js";

/** π in single precision, which is above π. */
const SOUTH_POLE = Math.fround(Math.PI);

/** Why an array is not rows of theta, phi and any values, if it is not. */
export function faultAsRows({ values, shape, complex }: NpyArray): string | undefined {
  if (shape.length !== 2 || shape[1] < 2) {
    return "Points are N × 2 (theta, phi), and samples have a further column for each signal: see numpy.column_stack.";
  }
  const width = complex ? 2 : 1;
  for (let row = 0; row < shape[0]; row++) {
    const start = row * shape[1] * width;
    const [theta, phi] = [values[start], values[start + width]];
    const isReal = !complex || (values[start + 1] === 0 && values[start + 3] === 0);
    if (isReal && theta >= 0 && theta <= SOUTH_POLE && Number.isFinite(phi)) continue;
    const found = isReal ? `${theta}, ${phi}` : "complex numbers";
    return `A row of points or samples starts with theta, from 0 to π, and phi, in radians, but row ${row} starts with ${found}.`;
  }
  return undefined;
}

/** What else an array that passes for rows could well be, if anything. */
export function doubtAsRows({ values, shape: [rows, columns], complex }: NpyArray): string | undefined {
  if (rows > 1 && rows <= 3 && columns > 3) return "samples that need transposing";
  if (complex || columns !== 3) return undefined;
  for (let i = 0; i < values.length; i += 3) {
    if (!(Math.abs(Math.hypot(values[i], values[i + 1], values[i + 2]) - 1) < 1e-4)) return undefined;
  }
  return "unit vectors, which need turning into theta and phi";
}

/** The rows of an array that has no {@link faultAsRows}. */
export function arraySamples({ values, shape, complex }: NpyArray): PointsDocument | SamplesDocument<ArrayBuffer> {
  const [rows, columns] = shape;
  const width = complex ? 2 : 1;
  const points = { theta: new Float64Array(rows), phi: new Float64Array(rows) };
  const signals = columns - 2;
  const samples = new Float64Array(rows * signals * width);
  for (let row = 0; row < rows; row++) {
    const start = row * columns * width;
    points.theta[row] = Math.min(values[start], Math.PI);
    points.phi[row] = values[start + width];
    for (let i = 0; i < signals * width; i++) {
      const value = values[start + 2 * width + i];
      const signal = Math.floor(i / width);
      if (Math.abs(value) === Infinity) {
        throw new FormatError(
          `Row ${row}, column ${signal + 2} is ${value}. Expected a number, or NaN if it is missing.`,
        );
      }
      samples[(signal * rows + row) * width + (i % width)] = isMissing(value) ? Number.NaN : value;
    }
  }
  if (signals === 0) return { kind: "points", points, metadata: {} };
  return { kind: "samples", points, values: samples, complex, signals, metadata: {} };
}
