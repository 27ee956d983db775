// A point's value is a weighted sum over a square of samples, its stencil. Each weight is a row's times a column's.
import { SUPPORTS, termsOf, WEIGHED_POINTS, WEIGHTS_SIZE } from "../../src/points/nufft/records.js";
import {
  type Address,
  complex,
  type Int,
  type Lanes,
  laneOf,
  load,
  loadInt,
  loadLanes,
  pairs,
  quotient,
  type Real,
  registers,
  spread,
  store,
  sumOfLanes,
  swap,
  unrolled,
  WIDTH,
} from "../language.js";

interface Stencils {
  readonly count: Int;
  /** For each point, where it lies between the middle rows and between the middle columns, from −1 to 1. */
  readonly offsets: Address;
  /** For each point an integer: the doubles from `samples` to its stencil's first sample. */
  readonly corners: Address;
  readonly values: Address;
  readonly samples: Address;
  readonly rowStride: Int;
  readonly support: Int;
  /** Doubles in a value: 1 or 2. */
  readonly parts: Int;
  /** From the highest power down, the coefficients of the first support/2 weights. The rest mirror them. */
  readonly polynomials: Address;
  readonly weights: Address;
}

/** What is known at compile time. */
interface Shape {
  readonly support: Int;
  readonly parts: Int;
}

/** One point, with its weights made. */
interface Stencil {
  readonly corner: Address;
  readonly rowStride: Int;
  readonly weights: Address;
  readonly value: Address;
}

function lanesFor(doubles: Int): Int {
  return WIDTH > 2 && doubles % WIDTH === 0 ? WIDTH : 2;
}

/** Stores the weights of the columns from `first` on, and of their mirror images, once for each part. */
function storeColumns({ support, parts }: Shape, columns: Address, first: Int, own: Lanes, mirrored: Lanes): void {
  const lanes = lanesFor(support >> 1);
  const last = support - 1 - first;
  if (parts === 1) store(columns + first, own);
  if (parts === 1 && lanes === 2) store(columns + last - 1, swap(mirrored));
  else {
    for (const lane of unrolled(lanes)) {
      if (parts === 2) store(columns + 2 * (first + lane), spread(laneOf(own, lane), 2));
      store(columns + parts * (last - lane), spread(laneOf(mirrored, lane), parts));
    }
  }
}

/**
 * A weight is even(x²) + x·odd(x²), and its mirror image is even(x²) − x·odd(x²). The rows of the second half are
 * stored from the last one back.
 */
function weigh(shape: Shape, polynomials: Address, offsets: Address, weights: Address): void {
  const half = shape.support >> 1;
  const lanes = lanesFor(half);
  // Eight sums at a time hide the latency, and fit in the registers.
  const vectors = half % (2 * lanes) === 0 ? 2 : 1;
  const end = polynomials + 2 * half * termsOf(shape.support);
  for (const group of unrolled(quotient(half, vectors * lanes))) {
    const first = group * vectors * lanes;
    const squares = registers(2, (axis) => spread(load(offsets + axis) * load(offsets + axis), lanes));
    const termsAt = (at: Address): Lanes[] =>
      registers(2 * vectors, (i) => loadLanes(at + first + (i & 1) * half + (i >> 1) * lanes, lanes));
    const leading = termsAt(polynomials);
    const sums = registers(2, () => registers(2 * vectors, (i) => leading[i]));
    let at = polynomials + 2 * half;
    do {
      const terms = termsAt(at);
      for (const axis of [0, 1]) {
        for (const i of unrolled(2 * vectors)) sums[axis][i] = sums[axis][i] * squares[axis] + terms[i];
      }
      at += 2 * half;
    } while (at < end);
    for (const axis of [0, 1]) {
      const x = spread(load(offsets + axis), lanes);
      for (const vector of unrolled(vectors)) {
        const [odd, even, index] = [sums[axis][2 * vector], sums[axis][2 * vector + 1], first + vector * lanes];
        if (axis === 0) {
          store(weights + index, even + x * odd);
          store(weights + half + index, even - x * odd);
        } else storeColumns(shape, weights + shape.support, index, even + x * odd, even - x * odd);
      }
    }
  }
}

function forEachStencil(job: Stencils, visit: (shape: Shape, stencil: Stencil) => void): void {
  const { count, rowStride } = job;
  const run = (shape: Shape): void => {
    for (let first = 0; first < count; first += WEIGHED_POINTS) {
      const end = Math.min(first + WEIGHED_POINTS, count);
      for (let point = first, weights = job.weights; point < end; point++, weights += WEIGHTS_SIZE) {
        weigh(shape, job.polynomials, job.offsets + 2 * point, weights);
      }
      for (let point = first, weights = job.weights; point < end; point++, weights += WEIGHTS_SIZE) {
        const corner = job.samples + loadInt(job.corners, point);
        visit(shape, { corner, rowStride, weights, value: job.values + shape.parts * point });
      }
    }
  };
  for (const support of SUPPORTS) {
    for (const parts of [1, 2]) if (job.support === support && job.parts === parts) run({ support, parts });
  }
}

/** Visits the rows from the outside in, as their weights are stored. */
function forEachRow(support: Int, stencil: Stencil, visit: (row: Address, weight: Real) => void): void {
  const half = support >> 1;
  let top = stencil.corner;
  let bottom = stencil.corner + (support - 1) * stencil.rowStride;
  let weight = stencil.weights;
  do {
    visit(top, load(weight));
    visit(bottom, load(weight + half));
    top += stencil.rowStride;
    bottom -= stencil.rowStride;
    weight += 1;
  } while (top < bottom);
}

/** Splits a row's doubles into strips of few enough vectors to stay in the registers. */
function forEachStrip(doubles: Int, most: Int, visit: (first: Int, vectors: Int) => void): void {
  const lanes = lanesFor(doubles);
  const all = quotient(doubles, lanes);
  const vectors = all <= most ? all : all % most === 0 ? most : 3;
  for (const strip of unrolled(quotient(all, vectors))) visit(strip * vectors * lanes, vectors);
}

/** Writes each point's value. */
export function interpolate(job: Stencils): void {
  forEachStencil(job, ({ support, parts }, stencil) => {
    const lanes = lanesFor(support * parts);
    let total = spread(0, lanes);
    forEachStrip(support * parts, 4, (first, vectors) => {
      const sums = registers(vectors, () => spread(0, lanes));
      forEachRow(support, stencil, (row, weight) => {
        const factor = spread(weight, lanes);
        for (const i of unrolled(vectors)) sums[i] += factor * loadLanes(row + first + i * lanes, lanes);
      });
      for (const i of unrolled(vectors)) {
        total += sums[i] * loadLanes(stencil.weights + support + first + i * lanes, lanes);
      }
    });
    if (parts === 1) store(stencil.value, sumOfLanes(total, 0, lanes));
    else {
      let sum = complex(laneOf(total, 0), laneOf(total, 1));
      for (const i of unrolled((lanes >> 1) - 1)) sum += complex(laneOf(total, 2 * i + 2), laneOf(total, 2 * i + 3));
      store(stencil.value, sum);
    }
  });
}

/** The adjoint of `interpolate`: it adds to the samples. */
export function spreadValues(job: Stencils): void {
  forEachStencil(job, ({ support, parts }, stencil) => {
    const lanes = lanesFor(support * parts);
    const value = pairs(load(stencil.value), load(stencil.value + parts - 1), lanes);
    forEachStrip(support * parts, 8, (first, vectors) => {
      const shares = registers(vectors, (i) => value * loadLanes(stencil.weights + support + first + i * lanes, lanes));
      forEachRow(support, stencil, (row, weight) => {
        const factor = spread(weight, lanes);
        for (const i of unrolled(vectors)) {
          const at = row + first + i * lanes;
          store(at, loadLanes(at, lanes) + factor * shares[i]);
        }
      });
    });
  });
}
