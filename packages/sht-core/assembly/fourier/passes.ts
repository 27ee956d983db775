// FFT passes in place. Forward passes decimate in frequency and inverse ones undo them. Convolutions never reorder the
// bins; a ring's FFT sorts them in its innermost pass.
// Hot loops are do-while: V8 rebuilds vector constants in every turn of a loop whose body might not run.
// Radices are chosen without `else`: the optimizer would merge the inlined branches, and choose inside the loop.
import { bytes } from "../../../legendre/assembly/simd";
import { PASS_LENGTH, PASS_NEXT, PASS_RADIX, PASS_TWIDDLES } from "../../src/fourier/records";
import { butterfly, GATHER, JOIN, SCATTER, SPLIT, TWIDDLE } from "./butterflies";
import { COMPLEX, loadComplex, storeComplex } from "./complex";

const INTEGER: usize = 4;

/** A number in a record of records.ts. */
// @inline
export function numberIn(record: usize, field: i32): usize {
  return load<i32>(record + (field as usize) * INTEGER) as usize;
}

/** An address in a record of records.ts, in bytes. */
// @inline
export function addressIn(record: usize, field: i32): usize {
  return bytes(numberIn(record, field) as i32);
}

/** The bytes that one FFT starting with this pass covers. */
// @inline
export function spanOf(pass: usize): usize {
  return numberIn(pass, PASS_LENGTH) * COMPLEX;
}

/** The pass after this one, or 0 if this is the innermost. */
// @inline
export function nextOf(pass: usize): usize {
  return addressIn(pass, PASS_NEXT);
}

// @inline
function sweep(radix: usize, mode: i32, pass: usize, data: usize, end: usize): void {
  const table = addressIn(pass, PASS_TWIDDLES);
  const stride = spanOf(nextOf(pass));
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      butterfly(radix, mode, at, stride, twiddles);
      at += COMPLEX;
      twiddles += (radix - 1) * TWIDDLE;
    } while (at < stop);
    at += (radix - 1) * stride;
  } while (at < end);
}

// @inline
function runPass(mode: i32, pass: usize, data: usize, end: usize): void {
  const radix = numberIn(pass, PASS_RADIX);
  if (radix === 4) sweep(4, mode, pass, data, end);
  if (radix === 3) sweep(3, mode, pass, data, end);
  if (radix === 5) sweep(5, mode, pass, data, end);
  if (radix === 7) sweep(7, mode, pass, data, end);
  if (radix === 2) sweep(2, mode, pass, data, end);
}

/** Runs a pass, other than the innermost, on each of the FFTs that lie back to back from `data` to `end`. */
export function forwardPass(pass: usize, data: usize, end: usize): void {
  runPass(SPLIT, pass, data, end);
}

/** The adjoint of forwardPass. */
export function inversePass(pass: usize, data: usize, end: usize): void {
  runPass(JOIN, pass, data, end);
}

// @inline
function sortingSweep(radix: usize, mode: i32, order: usize, data: usize, end: usize, bins: usize): void {
  const stride = (end - data) / radix;
  let block = data;
  let entry = order;
  do {
    butterfly(radix, mode, bins + (load<i32>(entry) as usize) * COMPLEX, stride, block);
    block += radix * COMPLEX;
    entry += INTEGER;
  } while (block < end);
}

/** The innermost pass, between the blocks from `data` to `end` and the bins in their natural order. */
// @inline
function sortingPass(mode: i32, pass: usize, order: usize, data: usize, end: usize, bins: usize): void {
  const radix = numberIn(pass, PASS_LENGTH);
  if (radix === 4) sortingSweep(4, mode, order, data, end, bins);
  if (radix === 3) sortingSweep(3, mode, order, data, end, bins);
  if (radix === 5) sortingSweep(5, mode, order, data, end, bins);
  if (radix === 7) sortingSweep(7, mode, order, data, end, bins);
  if (radix === 2) sortingSweep(2, mode, order, data, end, bins);
  if (radix === 1 && mode === SCATTER) storeComplex(bins, loadComplex(data));
  if (radix === 1 && mode === GATHER) storeComplex(data, loadComplex(bins));
}

/** Writes the DFT of `data` to `bins`, in order, and spoils `data`. `order` is the table of RING_ORDER. */
export function sortedFft(pass: usize, order: usize, data: usize, end: usize, bins: usize): void {
  if (nextOf(pass) === 0) sortingPass(SCATTER, pass, order, data, end, bins);
  else {
    forwardPass(pass, data, end);
    sortedFft(nextOf(pass), order, data, end, bins);
  }
}

/** The adjoint of sortedFft. It keeps the bins. */
export function sortedInverseFft(pass: usize, order: usize, data: usize, end: usize, bins: usize): void {
  if (nextOf(pass) === 0) sortingPass(GATHER, pass, order, data, end, bins);
  else {
    sortedInverseFft(nextOf(pass), order, data, end, bins);
    inversePass(pass, data, end);
  }
}
