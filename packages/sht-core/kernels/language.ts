// Kernels are written once, in a subset of TypeScript, and compiled to JavaScript, WebAssembly and C by
// apps/tooling/src/kernels/. These files never run as they stand.
//
// - Operators work on every type below, lane by lane. An Int widens to a Real, and a Real to a vector.
//   A variable has the type of its first value, so write `let sum: Vector = 0`.
// - Functions are inlined, and branches on constants vanish, unless a function is an entry's or is tagged @noinline.
//   Those take scalars, or an object whose interface has only scalars.
// - Lists, objects and arrow functions exist at compile time only. `for … of` unrolls.
// - `a * b + c` and `c - a * b` are fused where the back end can.
// - V8 keeps loads and stores in order, but moves arithmetic down to its first use, and has 15 vector registers.
//   So a loop holds all that it loads until its first store.

/** 32 bits, with a sign. */
export type Int = number;
/** A place in the heap. Adding 1 moves it by one double. */
export type Address = number;
export type Real = number;
/** Two lanes: re, im. */
export type Complex = number;
/** `WIDTH` lanes. */
export type Vector = number;
/** Any number of lanes. */
export type Lanes = number;

/** 1 in JavaScript, 2 in WebAssembly, and 2, 4 or 8 in C. */
export declare const WIDTH: Int;

export declare function loadLanes(at: Address, lanes: Int): Lanes;
/** The 32-bit integer number `index` from `at`. */
export declare function loadInt(at: Address, index: Int): Int;
export declare function loadByte(at: Address, index: Int): Int;
export declare function store(at: Address, value: Lanes): void;
export declare function storeInt(at: Address, index: Int, value: Int): void;
export declare function toAddress(doubles: Int): Address;
export declare function truncate(value: Real): Int;
/** a/b, towards zero. */
export declare function quotient(a: Int, b: Int): Int;
/** One value in every lane. */
export declare function spread(value: Real, lanes: Int): Lanes;
/** re, im, re, im … */
export declare function pairs(re: Real, im: Real, lanes: Int): Lanes;
/** Exchanges the lanes of each pair. */
export declare function swap(value: Lanes): Lanes;
export declare function laneOf(value: Lanes, lane: Int): Real;
/** 0, 1 … count − 1. */
export declare function unrolled(count: Int): Int[];
/** A list of variables. */
export declare function registers<Item>(count: Int, initial: (index: Int) => Item): Item[];

export function load(at: Address): Real {
  return loadLanes(at, 1);
}

export function loadComplex(at: Address): Complex {
  return loadLanes(at, 2);
}

export function loadVector(at: Address): Vector {
  return loadLanes(at, WIDTH);
}

/** The address that a record holds as its integer number `index`. */
export function loadAddress(record: Address, index: Int): Address {
  return toAddress(loadInt(record, index));
}

export function complex(re: Real, im: Real): Complex {
  return pairs(re, im, 2);
}

/** The sum of `count` lanes from `first` on. */
export function sumOfLanes(value: Lanes, first: Int, count: Int): Real {
  if (count === 1) return laneOf(value, first);
  return sumOfLanes(value, first, count >> 1) + sumOfLanes(value, first + (count >> 1), count >> 1);
}

/** swap(z)·turn(1) is i·z, and swap(z)·turn(−1) is −i·z. */
export function turn(sign: Real): Complex {
  return complex(-sign, sign);
}

/** z times the number at `factor` if `turning` is turn(1), or times its conjugate if it is turn(−1). */
export function times(z: Complex, factor: Address, turning: Complex): Complex {
  return z * load(factor) + swap(z) * turning * load(factor + 1);
}

/** For a length that is a multiple of `lanes`. */
export function clear(at: Address, length: Int, lanes: Int): void {
  for (let cell = at; cell < at + length; cell += lanes) store(cell, spread(0, lanes));
}
