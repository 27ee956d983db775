// Direct FFTs of real rings of odd count = radix·n. With w = e^(−2πi/count), a real pass forms the n-point rows
//   y(k, j) = Σ x(j + q·n)·w^(k·(j + q·n)) over q < radix,
// and row k's DFT is the bins k + radix·m. Row 0 is a real ring again, and the rows past radix/2 would only give
// conjugates of the others' bins. `work` holds row 0 (n + 1 reals), then rows 1 to (radix − 1)/2 and one DFT (n complex each).
import { RING_COUNT, RING_FFT, RING_ORDER, RING_REST, RING_TWIDDLES } from "../../src/fourier/records.js";
import {
  type Address,
  type Complex,
  complex,
  type Int,
  laneOf,
  load,
  loadAddress,
  loadComplex,
  loadInt,
  quotient,
  type Real,
  registers,
  store,
  times,
  turn,
  unrolled,
} from "../language.js";
import { rootOfUnity } from "./butterflies.js";
import { sortedFft, sortedInverseFft, spanOf } from "./passes.js";

interface Split {
  readonly radix: Int;
  readonly n: Int;
  /** Rows 1, 2 … and then the DFT. */
  readonly rows: Address;
  readonly dft: Address;
}

function splitOf(ring: Address, work: Address): Split {
  const n = spanOf(loadAddress(ring, RING_FFT)) >> 1;
  const radix = quotient(loadInt(ring, RING_COUNT), n);
  const rows = work + n + 1;
  return { radix, n, rows, dft: rows + (radix - 1) * n };
}

/** Calls `output` with first + Σ terms(q)·e^(−2πi·kq/radix), part by part, for 0 < k, q < radix/2. Returns that at k = 0. */
function mix(first: Complex, terms: Complex[], output: (k: Int, z: Complex) => void): Real {
  let total = first;
  for (const k of unrolled(terms.length)) {
    let sum = first;
    for (const q of unrolled(terms.length)) {
      const [cos, sin] = rootOfUnity((k + 1) * (q + 1), 2 * terms.length + 1);
      sum += terms[q] * complex(cos, -sin);
    }
    output(k + 1, sum);
    total += terms[k];
  }
  return laneOf(total, 0);
}

/** The real pass from `samples` to the rows or, transposed, back. */
function realPass(ring: Address, samples: Address, work: Address, transposed: boolean): void {
  const split = splitOf(ring, work);
  const { n } = split;
  for (const radix of [3, 5, 7]) {
    if (split.radix === radix) {
      let twiddles = loadAddress(ring, RING_TWIDDLES);
      for (let j = 0, row = split.rows; j < n; j++, row += 2, twiddles += radix - 1) {
        const at = samples + j;
        if (transposed) {
          const terms = registers(radix >> 1, (k) => times(loadComplex(row + 2 * k * n), twiddles + 2 * k, turn(-1)));
          const total = mix(complex(load(work + j), 0), terms, (q, z) => {
            store(at + q * n, laneOf(z, 0) + laneOf(z, 1));
            store(at + (radix - q) * n, laneOf(z, 0) - laneOf(z, 1));
          });
          store(at, total);
        } else {
          const terms = registers(
            radix >> 1,
            (q) => load(at + (q + 1) * n) + load(at + (radix - q - 1) * n) * complex(1, -1),
          );
          const total = mix(complex(load(at), 0), terms, (k, z) =>
            store(row + 2 * (k - 1) * n, times(z, twiddles + 2 * (k - 1), turn(1))),
          );
          store(work + j, total);
        }
      }
    }
  }
}

/** Where a ring's bins lie, and what all but bin 0 are multiplied by. */
interface Bins {
  readonly bins: Address;
  readonly step: Int;
  readonly scale: Real;
}

/** The first (n + 1)/2 bins of row k lie below count/2. The conjugates of the rest are the bins radix − k + radix·m, backwards. */
function forEachBin(
  { radix, n, dft }: Split,
  { bins, step, scale }: Bins,
  k: Int,
  copy: (own: Address, bin: Address, factor: Complex) => void,
): void {
  const [direct, conjugating, leap] = [complex(scale, scale), complex(scale, -scale), radix * step];
  for (let own = dft, bin = bins + k * step; own < dft + n; own += 2, bin += leap) copy(own, bin, direct);
  for (let own = dft + 2 * n - 2, bin = bins + (radix - k) * step; own > dft + n; own -= 2, bin += leap)
    copy(own, bin, conjugating);
}

/** @noinline */
export function oddToSpectrum(ring: Address, samples: Address, spectrum: Bins, work: Address): void {
  if (loadInt(ring, RING_COUNT) === 1) {
    store(spectrum.bins, complex(load(samples), 0));
    return;
  }
  const split = splitOf(ring, work);
  const { radix, n, rows, dft } = split;
  realPass(ring, samples, work, false);
  for (let k = 1, row = rows; row < dft; k++, row += 2 * n) {
    sortedFft(loadAddress(ring, RING_FFT), loadAddress(ring, RING_ORDER), row, row + 2 * n, dft);
    forEachBin(split, spectrum, k, (own, bin, factor) => store(bin, loadComplex(own) * factor));
  }
  oddToSpectrum(
    loadAddress(ring, RING_REST),
    work,
    { bins: spectrum.bins, step: radix * spectrum.step, scale: spectrum.scale },
    rows,
  );
}

/**
 * The adjoint of oddToSpectrum, but bin 0 is the real number that the caller has stored at `samples`.
 * @noinline
 */
export function spectrumToOdd(ring: Address, samples: Address, spectrum: Bins, work: Address): void {
  if (loadInt(ring, RING_COUNT) === 1) return;
  const split = splitOf(ring, work);
  const { radix, n, rows, dft } = split;
  store(work, load(samples));
  spectrumToOdd(
    loadAddress(ring, RING_REST),
    work,
    { bins: spectrum.bins, step: radix * spectrum.step, scale: spectrum.scale },
    rows,
  );
  for (let k = 1, row = rows; row < dft; k++, row += 2 * n) {
    forEachBin(split, spectrum, k, (own, bin, factor) => store(own, loadComplex(bin) * factor));
    sortedInverseFft(loadAddress(ring, RING_FFT), loadAddress(ring, RING_ORDER), row, row + 2 * n, dft);
  }
  realPass(ring, samples, work, true);
}
