// FFT passes in place. Forward passes decimate in frequency and inverse ones undo them. Convolutions never reorder the
// bins; a ring's FFT sorts them in its innermost pass. src/fourier/records.ts describes the records.
import { PASS_LANES, PASS_LENGTH, PASS_NEXT, PASS_RADIX, PASS_TWIDDLES } from "../../src/fourier/records.js";
import {
  type Address,
  type Int,
  type Lanes,
  loadAddress,
  loadComplex,
  loadInt,
  loadLanes,
  quotient,
  store,
  swap,
  WIDTH,
} from "../language.js";
import { butterfly, FORWARD, INVERSE } from "./butterflies.js";

/** The doubles that one FFT starting with this pass covers. */
export function spanOf(pass: Address): Int {
  return 2 * loadInt(pass, PASS_LENGTH);
}

export function isInnermost(pass: Address): boolean {
  return loadInt(pass, PASS_NEXT) === 0;
}

export function nextOf(pass: Address): Address {
  return loadAddress(pass, PASS_NEXT);
}

function sweep(radix: Int, sign: Int, lanes: Int, pass: Address, data: Address, end: Address): void {
  const table = loadAddress(pass, PASS_TWIDDLES);
  const stride = spanOf(nextOf(pass));
  let at = data;
  do {
    const stop = at + stride;
    let twiddles = table;
    do {
      const twiddled = (z: Lanes, k: Int): Lanes => {
        const twiddle = twiddles + 2 * lanes * (k - 1);
        const straight = z * loadLanes(twiddle, lanes);
        const crossed = loadLanes(twiddle + lanes, lanes);
        return sign === FORWARD ? straight + swap(z) * crossed : straight - swap(z) * crossed;
      };
      const read = (j: Int): Lanes => loadLanes(at + j * stride, lanes);
      butterfly({
        radix,
        sign,
        lanes,
        input: (j) => (sign === INVERSE && j > 0 ? twiddled(read(j), j) : read(j)),
        output: (k, z) => store(at + k * stride, sign === FORWARD && k > 0 ? twiddled(z, k) : z),
      });
      at += lanes;
      twiddles += 2 * lanes * (radix - 1);
    } while (at < stop);
    at += (radix - 1) * stride;
  } while (at < end);
}

function runPass(sign: Int, pass: Address, data: Address, end: Address): void {
  for (const radix of [4, 3, 5, 7, 2]) {
    if (loadInt(pass, PASS_RADIX) === radix) {
      if (WIDTH > 2 && loadInt(pass, PASS_LANES) === WIDTH) sweep(radix, sign, WIDTH, pass, data, end);
      else sweep(radix, sign, 2, pass, data, end);
    }
  }
}

/**
 * Runs a pass, other than the innermost, on each of the FFTs that lie back to back from `data` to `end`.
 * @noinline
 */
export function forwardPass(pass: Address, data: Address, end: Address): void {
  runPass(FORWARD, pass, data, end);
}

/**
 * The adjoint of forwardPass.
 * @noinline
 */
export function inversePass(pass: Address, data: Address, end: Address): void {
  runPass(INVERSE, pass, data, end);
}

/** The innermost pass, between the blocks from `data` to `end` and the bins in their natural order. */
function sortingPass(sign: Int, pass: Address, order: Address, data: Address, end: Address, bins: Address): void {
  for (const radix of [4, 3, 5, 7, 2, 1]) {
    if (loadInt(pass, PASS_LENGTH) === radix) {
      const stride = quotient(end - data, radix);
      for (let block = data, index = 0; block < end; block += 2 * radix, index++) {
        const lowest = bins + 2 * loadInt(order, index);
        const cell = (isBin: boolean, k: Int): Address => (isBin ? lowest + k * stride : block + 2 * k);
        butterfly({
          radix,
          sign,
          lanes: 2,
          input: (j) => loadComplex(cell(sign === INVERSE, j)),
          output: (k, z) => store(cell(sign === FORWARD, k), z),
        });
      }
    }
  }
}

/**
 * Writes the DFT of `data` to `bins`, in order, and spoils `data`. `order` is the table of RING_ORDER.
 * @noinline
 */
export function sortedFft(pass: Address, order: Address, data: Address, end: Address, bins: Address): void {
  if (isInnermost(pass)) sortingPass(FORWARD, pass, order, data, end, bins);
  else {
    forwardPass(pass, data, end);
    sortedFft(nextOf(pass), order, data, end, bins);
  }
}

/**
 * The adjoint of sortedFft. It keeps the bins.
 * @noinline
 */
export function sortedInverseFft(pass: Address, order: Address, data: Address, end: Address, bins: Address): void {
  if (isInnermost(pass)) sortingPass(INVERSE, pass, order, data, end, bins);
  else {
    sortedInverseFft(nextOf(pass), order, data, end, bins);
    inversePass(pass, data, end);
  }
}
