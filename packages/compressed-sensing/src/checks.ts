/** Refuses anything but `length` finite numbers in a Float64Array. `content` says in words what they are. */
export function checkVector(name: string, vector: Float64Array, length: number, content: string): Float64Array {
  // The tag, unlike instanceof, also fits arrays from another realm.
  const type = Object.prototype.toString.call(vector).slice(8, -1);
  if (type !== "Float64Array") throw new TypeError(`${name} must be a Float64Array, got ${type}.`);
  checkNumbers(name, vector, length, content);
  return vector;
}

export function checkNumbers(name: string, numbers: ArrayLike<number>, length: number, content: string): void {
  if (numbers?.length !== length) {
    throw new RangeError(`${name} has length ${numbers?.length}, expected ${length}: ${content}.`);
  }
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(numbers[i])) {
      throw new RangeError(`${name}[${i}] is ${numbers[i]}, but every value must be a finite number.`);
    }
  }
}

export function checkNotNegative(name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new RangeError(`${name} must be a finite number of at least 0, got ${value}.`);
}

export function checkWhole(name: string, value: number, least: number, most = Number.POSITIVE_INFINITY): void {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return;
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new RangeError(`${name} must be a whole number ${range}, got ${value}.`);
}
