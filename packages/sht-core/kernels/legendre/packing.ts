// Moves one order's coefficients between the public layout, l² + l + m, and the list that the sums read: two complex
// numbers a step, weighted as RecurrencePlan says. Each unpack is the transpose of its pack.
import { SET_SUMS } from "../../src/legendre/records.js";
import {
  type Address,
  type Complex,
  clear,
  complex,
  type Int,
  laneOf,
  load,
  loadComplex,
  type Real,
  store,
} from "../language.js";

interface Packing {
  readonly order: Int;
  readonly bandLimit: Int;
  /** The order's part of RecurrencePlan's weights. */
  readonly weights: Address;
  /** [stepCount][SET_SUMS]. */
  readonly list: Address;
  readonly stepCount: Int;
}

/** One order's coefficients: degree l has its parts `stride·(l² + l)` past `re` and `im`, each times its factor. */
interface Series {
  readonly re: Address;
  readonly im: Address;
  readonly stride: Int;
  readonly reFactor: Real;
  readonly imFactor: Real;
}

/** A scalar's step has the weights of degree l, of l + 1, and of the next step's l. */
const EVEN = 0;
const ODD = 1;
const CARRIED = 2;
const SCALAR_WEIGHTS = 3;

export function packScalar({ order, bandLimit, weights, list, stepCount }: Packing, series: Series): void {
  const factors = complex(series.reFactor, series.imFactor);
  const read = (l: Int, into: (value: Complex) => void): void => {
    const offset = series.stride * l * (l + 1);
    if (l < bandLimit) into(factors * complex(load(series.re + offset), load(series.im + offset)));
    else into(complex(0, 0));
  };
  let even: Complex = 0;
  read(order, (value) => {
    even = value;
  });
  for (let l = order, at = list, w = weights; l < order + 2 * stepCount; l += 2, at += SET_SUMS, w += SCALAR_WEIGHTS) {
    read(l + 1, (odd) => store(at + 2, load(w + ODD) * odd));
    read(l + 2, (next) => {
      store(at, load(w + EVEN) * even + load(w + CARRIED) * next);
      even = next;
    });
  }
}

export function unpackScalar({ order, bandLimit, weights, list }: Packing, series: Series): void {
  const factors = complex(series.reFactor, series.imFactor);
  // The real part goes last: at order 0 of a real signal the two places are one, and it is what counts.
  const write = (l: Int, value: Complex): void => {
    const offset = series.stride * l * (l + 1);
    store(series.im + offset, laneOf(value, 1));
    store(series.re + offset, laneOf(value, 0));
  };
  let carried: Complex = 0;
  for (let l = order, at = list, w = weights; l < bandLimit; l += 2, at += SET_SUMS, w += SCALAR_WEIGHTS) {
    const even = factors * loadComplex(at);
    write(l, load(w + EVEN) * even + carried);
    carried = load(w + CARRIED) * even;
    if (l + 1 < bandLimit) write(l + 1, load(w + ODD) * factors * loadComplex(at + 2));
  }
}

/** `centre` is coefficient (l, 0). Orders m and −m share a list, as sY(l,−m)(π − θ) = (−1)^(l+s) · sY(l,m)(θ). */
type DegreeVisitor = (at: Address, centre: Address, weight: Real, mirrorWeight: Real) => void;

function lowestDegree(order: Int, spin: Int): Int {
  return Math.max(order, Math.max(spin, -spin));
}

function forEachDegree(packing: Packing, coefficients: Address, spin: Int, visit: DegreeVisitor): void {
  let l = lowestDegree(packing.order, spin);
  let sign: Real = 1 - 2 * ((l + spin) & 1);
  for (let at = packing.list, w = packing.weights; l < packing.bandLimit; l++, at += SET_SUMS, w += 1) {
    visit(at, coefficients + 2 * l * (l + 1), load(w), sign * load(w));
    sign = -sign;
  }
}

export function packSpin(packing: Packing, coefficients: Address, spin: Int): void {
  // The steps are made even by one that no degree goes with.
  clear(packing.list + SET_SUMS * (packing.stepCount - 1), SET_SUMS, 2);
  forEachDegree(packing, coefficients, spin, (at, centre, weight, mirrorWeight) => {
    store(at, weight * loadComplex(centre + 2 * packing.order));
    store(at + 2, mirrorWeight * loadComplex(centre - 2 * packing.order));
  });
}

export function unpackSpin(packing: Packing, coefficients: Address, spin: Int): void {
  const { order } = packing;
  for (let l = order; l < lowestDegree(order, spin); l++) {
    for (const m of [order, -order]) store(coefficients + 2 * (l * l + l + m), complex(0, 0));
  }
  // Order m goes last: at m = 0 it is the one that counts.
  forEachDegree(packing, coefficients, spin, (at, centre, weight, mirrorWeight) => {
    store(centre - 2 * order, mirrorWeight * loadComplex(at + 2));
    store(centre + 2 * order, weight * loadComplex(at));
  });
}
