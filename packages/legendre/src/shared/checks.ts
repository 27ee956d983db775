/** A short account of a value of any type, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

/** The tag, unlike instanceof, also fits objects from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function checkWhole(name: string, value: number, least: number, most = Number.POSITIVE_INFINITY): void {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return;
  const range = Number.isFinite(most) ? ` from ${least} to ${most}` : `, ${least} or more`;
  throw new RangeError(`${name} must be a whole number${range}, got ${describeValue(value)}.`);
}

export function checkNotNegative(name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new RangeError(`${name} must be a finite number of at least 0, got ${value}.`);
}

export function checkFloat64Array(name: string, array: Float64Array): void {
  const type = tagOf(array);
  if (type === "Float64Array") return;
  const remedy = type.endsWith("Array") ? " Convert it with Float64Array.from." : "";
  throw new TypeError(`${name} must be a Float64Array, got ${type}.${remedy}`);
}

export function checkFinite(name: string, numbers: ArrayLike<number>): void {
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isFinite(numbers[i])) continue;
    throw new RangeError(`${name}[${i}] is ${describeValue(numbers[i])}, but every value must be finite.`);
  }
}

/** Refuses anything but `length` finite numbers. `content` says in words what they are. */
export function checkNumbers(name: string, numbers: ArrayLike<number>, length: number, content: string): void {
  if (numbers?.length !== length) {
    throw new RangeError(`${name} has length ${numbers?.length}, expected ${length}: ${content}.`);
  }
  checkFinite(name, numbers);
}

/** As `checkNumbers`, for a Float64Array, which it returns. */
export function checkVector(name: string, vector: Float64Array, length: number, content: string): Float64Array {
  checkFloat64Array(name, vector);
  checkNumbers(name, vector, length, content);
  return vector;
}
