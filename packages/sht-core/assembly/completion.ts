// The completion's kernels; src/engine/kernels.ts states their contract, and completion/records.ts their records.
import { bytes, multiplyAdd, multiplySubtract } from "../../legendre/assembly/simd";
import {
  ENTRY_SECOND_TERM,
  ENTRY_SITE,
  ENTRY_SIZE,
  LIST_HEADER,
  SITE_COLUMNS,
  STIELTJES_CENTRE,
  STIELTJES_HEADER,
  STIELTJES_NORM,
  STIELTJES_PREVIOUS_NORM,
  SUMS_SIZE,
} from "../src/engine/completion/records";

// @inline
function total(vector: v128): f64 {
  return f64x2.extract_lane(vector, 0) + f64x2.extract_lane(vector, 1);
}

export function advanceStieltjes(state: i32, points: i32, steps: i32, symmetric: bool): void {
  const header = bytes(state);
  const length = bytes(points);
  const wholes = header + STIELTJES_HEADER * 8;
  const rests = wholes + length;
  const weights = rests + length;
  let current = weights + length;
  let previous = current + length;
  for (let step = 0; step < steps; step++) {
    const norm = load<f64>(header, STIELTJES_NORM * 8);
    const centre = v128.load64_splat(header, STIELTJES_CENTRE * 8);
    const inverse = f64x2.splat(1 / norm);
    const coupling = f64x2.splat(norm / load<f64>(header, STIELTJES_PREVIOUS_NORM * 8));
    let energy = f64x2.splat(0);
    let moment = energy;
    let at: usize = 0;
    do {
      const whole = v128.load(wholes + at);
      const rest = v128.load(rests + at);
      const unit = f64x2.mul(inverse, v128.load(current + at));
      const rough = multiplySubtract(coupling, v128.load(previous + at), f64x2.mul(whole, unit));
      const next = multiplyAdd(f64x2.sub(rest, centre), unit, rough);
      v128.store(previous + at, next);
      const term = f64x2.mul(f64x2.mul(v128.load(weights + at), next), next);
      energy = f64x2.add(energy, term);
      moment = multiplyAdd(term, f64x2.add(whole, rest), moment);
      at += 16;
    } while (at < length);
    store<f64>(header, symmetric ? 0 : total(moment) / total(energy), STIELTJES_CENTRE * 8);
    store<f64>(header, Math.sqrt(total(energy)), STIELTJES_NORM * 8);
    store<f64>(header, norm, STIELTJES_PREVIOUS_NORM * 8);
    const latest = previous;
    previous = current;
    current = latest;
  }
}

// @inline
function siteOf(entry: usize): usize {
  return bytes(load<i32>(entry, ENTRY_SITE * 8));
}

// @inline
function offsetOf(entry: usize): usize {
  return bytes(load<i32>(entry, ENTRY_SITE * 8 + 4));
}

/** Where a site's own column (0) or its mirror image (1) lies in the row. */
// @inline
function cellOf(row: usize, site: usize, which: usize): usize {
  return row + bytes(2 * load<i32>(site + 4 * which, SITE_COLUMNS * 8));
}

/** One term's two sums for an entry. `weights` is that term's place in the entry. */
// @inline
function gatherTerm(row: usize, site: usize, weights: usize, sums: usize): void {
  const u = f64x2.mul(v128.load64_splat(weights), v128.load(cellOf(row, site, 0)));
  const v = f64x2.mul(v128.load64_splat(weights, 8), v128.load(cellOf(row, site, 1)));
  v128.store(sums, f64x2.add(u, v));
  v128.store(sums, f64x2.mul(v128.load64_splat(site), f64x2.sub(u, v)), 16);
}

// @inline
function scatterTerm(row: usize, site: usize, weights: usize, odd: v128, even: v128): void {
  const factor = v128.load64_splat(site);
  const own = cellOf(row, site, 0);
  const mirror = cellOf(row, site, 1);
  v128.store(own, multiplyAdd(v128.load64_splat(weights), multiplyAdd(factor, odd, even), v128.load(own)));
  v128.store(
    mirror,
    multiplyAdd(v128.load64_splat(weights, 8), multiplySubtract(factor, odd, even), v128.load(mirror)),
  );
}

export function addCauchySums(row: i32, from: i32, to: i32, matrix: i32, work: i32): void {
  const cells = bytes(row);
  const fromStart = bytes(from + LIST_HEADER);
  const fromEnd = fromStart + bytes(ENTRY_SIZE * load<i32>(bytes(from)));
  const toEnd = bytes(to + LIST_HEADER + ENTRY_SIZE * load<i32>(bytes(to)));
  if (fromStart === fromEnd) return;
  for (let entry = fromStart, sums = bytes(work); entry < fromEnd; entry += ENTRY_SIZE * 8, sums += SUMS_SIZE * 8) {
    gatherTerm(cells, siteOf(entry), entry, sums);
    gatherTerm(cells, siteOf(entry), entry + ENTRY_SECOND_TERM * 8, sums + SUMS_SIZE * 4);
  }
  // Two entries at a time: their eight sums fill half of the registers.
  for (let first = bytes(to + LIST_HEADER); first < toEnd; first += 2 * ENTRY_SIZE * 8) {
    const second = first + ENTRY_SIZE * 8 < toEnd ? first + ENTRY_SIZE * 8 : first;
    const firstLine = bytes(matrix) + offsetOf(first);
    const secondLine = bytes(matrix) + offsetOf(second);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    let entry = fromStart;
    let sums = bytes(work);
    do {
      const offset = offsetOf(entry);
      const a = v128.load64_splat(firstLine + offset);
      const b = v128.load64_splat(secondLine + offset);
      let value = v128.load(sums);
      a0 = multiplyAdd(a, value, a0);
      b0 = multiplyAdd(b, value, b0);
      value = v128.load(sums, 16);
      a1 = multiplyAdd(a, value, a1);
      b1 = multiplyAdd(b, value, b1);
      value = v128.load(sums, 32);
      a2 = multiplyAdd(a, value, a2);
      b2 = multiplyAdd(b, value, b2);
      value = v128.load(sums, 48);
      a3 = multiplyAdd(a, value, a3);
      b3 = multiplyAdd(b, value, b3);
      entry += ENTRY_SIZE * 8;
      sums += SUMS_SIZE * 8;
    } while (entry < fromEnd);
    scatterTerm(cells, siteOf(first), first, a0, a1);
    scatterTerm(cells, siteOf(first), first + ENTRY_SECOND_TERM * 8, a2, a3);
    if (second === first) break;
    scatterTerm(cells, siteOf(second), second, b0, b1);
    scatterTerm(cells, siteOf(second), second + ENTRY_SECOND_TERM * 8, b2, b3);
  }
}
