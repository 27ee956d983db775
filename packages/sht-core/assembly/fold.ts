// Between rows of the ring table and ring spectra; src/engine/kernels.ts states the contract.
import { bytes, multiplyAdd } from "../../legendre/assembly/simd";

// @inline
function conjugate(z: v128): v128 {
  return v128.xor(z, i64x2(0, i64.MIN_VALUE));
}

/** z·e^(i·direction·mφ₀), given the table entry e^(imφ₀). */
// @inline
function turned(z: v128, phase: usize, direction: i32): v128 {
  const cross = f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), v128.load64_splat(phase, 8));
  return multiplyAdd(cross, direction > 0 ? f64x2(-1, 1) : f64x2(1, -1), f64x2.mul(z, v128.load64_splat(phase)));
}

// @inline
function binOf(order: i32, direction: i32, count: i32): i32 {
  const bin = order < count ? order : order % count;
  return direction < 0 && bin > 0 ? count - bin : bin;
}

// @inline
function nextBin(bin: i32, direction: i32, count: i32): i32 {
  const next = bin + direction;
  return next === count ? 0 : next < 0 ? count - 1 : next;
}

export function fold(
  rings: i32,
  ringCount: i32,
  spectra: i32,
  real: bool,
  rows: i32,
  rowStride: i32,
  firstOrder: i32,
  orderCount: i32,
  direction: i32,
  factor: f64,
): void {
  const scale = f64x2.splat(factor);
  for (let ring = bytes(rings); ring < bytes(rings + 2 * ringCount); ring += 16) {
    const count = load<i32>(ring);
    const spectrum = bytes(spectra + load<i32>(ring, 4));
    const phases = load<i32>(ring, 12);
    const lastStored = real ? count >> 1 : count;
    let cell = bytes(rows + 2 * load<i32>(ring, 8));
    let bin = binOf(firstOrder, direction, count);
    for (let order = firstOrder; order < firstOrder + orderCount; order++, cell += bytes(rowStride)) {
      let value = v128.load(cell);
      if (phases) value = turned(value, bytes(phases + 2 * order), direction);
      let at = spectrum + bytes(2 * bin);
      if (bin > lastStored) {
        at = spectrum + bytes(2 * (count - bin));
        value = conjugate(value);
      }
      v128.store(at, multiplyAdd(scale, value, v128.load(at)));
      bin = nextBin(bin, direction, count);
    }
  }
}

export function unfold(
  rings: i32,
  ringCount: i32,
  spectra: i32,
  real: bool,
  rows: i32,
  rowStride: i32,
  firstOrder: i32,
  orderCount: i32,
  direction: i32,
  factor: f64,
): void {
  const scale = f64x2.splat(factor);
  for (let ring = bytes(rings); ring < bytes(rings + 2 * ringCount); ring += 16) {
    const count = load<i32>(ring);
    const spectrum = bytes(spectra + load<i32>(ring, 4));
    const phases = load<i32>(ring, 12);
    const lastStored = real ? count >> 1 : count;
    let cell = bytes(rows + 2 * load<i32>(ring, 8));
    let bin = binOf(firstOrder, direction, count);
    for (let order = firstOrder; order < firstOrder + orderCount; order++, cell += bytes(rowStride)) {
      let value =
        bin > lastStored
          ? conjugate(v128.load(spectrum + bytes(2 * (count - bin))))
          : v128.load(spectrum + bytes(2 * bin));
      if (phases) value = turned(value, bytes(phases + 2 * order), -direction);
      v128.store(cell, multiplyAdd(scale, value, v128.load(cell)));
      bin = nextBin(bin, direction, count);
    }
  }
}
