// One matrix times many signals; src/dense/kernels.ts states the contract.
import { bytes, multiplyAdd } from "../../legendre/assembly/simd";

/** Stores one signal's four sums at their places. Returns zeros, or NaN if a sum is not finite. */
// @inline
function scatter(signal: usize, places: usize, low: v128, high: v128): v128 {
  v128.store64_lane(signal + load<u32>(places), low, 0);
  v128.store64_lane(signal + load<u32>(places, 4), low, 1);
  v128.store64_lane(signal + load<u32>(places, 8), high, 0);
  v128.store64_lane(signal + load<u32>(places, 12), high, 1);
  return v128.or(f64x2.sub(low, low), f64x2.sub(high, high));
}

// Four rows by four signals: eight sums, two vectors of the panel and four values fit the 15 registers.
export function multiplyPanel(
  panel: i32,
  columns: i32,
  columnCount: i32,
  rows: i32,
  input: i32,
  inputLength: i32,
  output: i32,
  outputLength: i32,
  signals: i32,
): bool {
  const inputStep = bytes(inputLength);
  const outputStep = bytes(outputLength);
  const places = bytes(rows);
  const panelEnd = bytes(panel + 4 * columnCount);
  const inputEnd = bytes(input + signals * inputLength);
  let from = bytes(input);
  let to = bytes(output);
  do {
    let low0 = f64x2.splat(0);
    let low1 = low0;
    let low2 = low0;
    let low3 = low0;
    let high0 = low0;
    let high1 = low0;
    let high2 = low0;
    let high3 = low0;
    let entry = bytes(panel);
    let column = bytes(columns);
    do {
      const low = v128.load(entry);
      const high = v128.load(entry, 16);
      let at = from + load<u32>(column);
      let value = v128.load64_splat(at);
      low0 = multiplyAdd(value, low, low0);
      high0 = multiplyAdd(value, high, high0);
      at += inputStep;
      value = v128.load64_splat(at);
      low1 = multiplyAdd(value, low, low1);
      high1 = multiplyAdd(value, high, high1);
      at += inputStep;
      value = v128.load64_splat(at);
      low2 = multiplyAdd(value, low, low2);
      high2 = multiplyAdd(value, high, high2);
      value = v128.load64_splat(at + inputStep);
      low3 = multiplyAdd(value, low, low3);
      high3 = multiplyAdd(value, high, high3);
      column += 4;
      entry += 32;
    } while (entry < panelEnd);
    const first = v128.or(scatter(to, places, low0, high0), scatter(to + outputStep, places, low1, high1));
    to += 2 * outputStep;
    const second = v128.or(scatter(to, places, low2, high2), scatter(to + outputStep, places, low3, high3));
    to += 2 * outputStep;
    if (v128.any_true(v128.or(first, second))) return false;
    from += 4 * inputStep;
  } while (from < inputEnd);
  return true;
}
