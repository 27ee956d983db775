// A circle holds G(m) + G(m + 1) all the way round a meridian, through both poles. One of the two is even in θ and the
// other odd, so they share their FFTs and can be told apart afterwards.
import { type Address, type Complex, type Int, loadComplex, type Real, store, times, turn } from "../language.js";

/** G(m) at `count` colatitudes, and a circle with those and then their images beyond the south pole. */
interface Meridian {
  readonly values: Address;
  readonly circle: Address;
  readonly count: Int;
  readonly weight: Real;
  /** G(−θ)/G(θ). */
  readonly parity: Real;
}

function forEachColatitude(job: Meridian, visit: (value: Address, near: Address, far: Address) => void): void {
  const last = job.circle + 4 * job.count - 2;
  for (let at = 0; at < 2 * job.count; at += 2) visit(job.values + at, job.circle + at, last - at);
}

export function addToCircle(job: Meridian): void {
  const nearWeight: Complex = job.weight;
  const farWeight: Complex = job.weight * job.parity;
  forEachColatitude(job, (value, near, far) => {
    store(near, loadComplex(near) + nearWeight * loadComplex(value));
    store(far, loadComplex(far) + farWeight * loadComplex(value));
  });
}

/** The adjoint of `addToCircle`. It overwrites the values. */
export function readCircle(job: Meridian): void {
  const nearWeight: Complex = job.weight;
  const farWeight: Complex = job.weight * job.parity;
  forEachColatitude(job, (value, near, far) =>
    store(value, nearWeight * loadComplex(near) + farWeight * loadComplex(far)),
  );
}

/** The bins k and −k, for k < `count`, of two spectra. Negative bins count back from a spectrum's end. */
interface Turning {
  readonly from: Address;
  readonly fromEnd: Address;
  readonly to: Address;
  readonly toEnd: Address;
  readonly factors: Address;
  readonly count: Int;
  readonly sign: Real;
}

/** Multiplies bin k by factor k, and bin −k by its conjugate. A `sign` of −1 exchanges the two. */
export function turnBins({ from, fromEnd, to, toEnd, factors, count, sign }: Turning): void {
  const [turning, opposite] = [turn(sign), turn(-sign)];
  store(to, times(loadComplex(from), factors, turning));
  for (let at = 2; at < 2 * count; at += 2) {
    store(to + at, times(loadComplex(from + at), factors + at, turning));
    store(toEnd - at, times(loadComplex(fromEnd - at), factors + at, opposite));
  }
}

/** One ring's bins, and the cells at θ and −θ of `count` circles. */
interface Crossing {
  readonly near: Address;
  readonly far: Address;
  readonly stride: Int;
  readonly count: Int;
  readonly bins: Address;
  /** Doubles from one order's bin to the next one's. */
  readonly step: Int;
  /** That of each circle's first order. */
  readonly parity: Real;
}

function forEachCircle(job: Crossing, visit: (near: Address, far: Address, bin: Address) => void): void {
  for (let at = 0, bin = job.bins; at < job.count * job.stride; at += job.stride, bin += 2 * job.step) {
    visit(job.near + at, job.far + at, bin);
  }
}

/** Writes twice each order's value to its bin. */
export function readCircles(job: Crossing): void {
  const parity: Complex = job.parity;
  forEachCircle(job, (near, far, bin) => {
    const [here, there] = [loadComplex(near), parity * loadComplex(far)];
    store(bin, here + there);
    store(bin + job.step, here - there);
  });
}

/** The adjoint of `readCircles`. */
export function addToCircles(job: Crossing): void {
  const parity: Complex = job.parity;
  forEachCircle(job, (near, far, bin) => {
    const [first, second] = [loadComplex(bin), loadComplex(bin + job.step)];
    store(near, loadComplex(near) + (first + second));
    store(far, loadComplex(far) + parity * (first - second));
  });
}
