import { isMissing, ORDINARY_SIZE } from "../calls/call.js";

/** Sums of squares of values up to this size stay finite. */
const MAX_SIZE = 1e100;

/** Signals that miss the same points, and so share a factorisation. */
export interface Group {
  readonly missing: readonly number[];
  readonly signals: number[];
}

function refuse(values: Float64Array, index: number, length: number, parts: number, isHole: boolean): never {
  const point = `point ${Math.floor((index % length) / parts)}`;
  const place = values.length > length ? `${point} of signal ${Math.floor(index / length)}` : point;
  const rule = isHole
    ? "which marks a missing value. To fit without such values, set skipMissing"
    : `but every value must be finite and of size at most ${MAX_SIZE}`;
  throw new RangeError(`values[${index}], at ${place}, is ${values[index]}, ${rule}.`);
}

/** Checks every value, and sorts the signals by the points that they miss. `length` is the doubles per signal. */
export function groupByMissing(values: Float64Array, length: number, parts: number, skipMissing: boolean): Group[] {
  const complete: Group = { missing: [], signals: [] };
  const groups = new Map([["", complete]]);
  for (let signal = 0; signal * length < values.length; signal++) {
    let missing: number[] | undefined;
    for (let i = 0, index = signal * length; i < length; i++, index++) {
      const value = values[index];
      if (Math.abs(value) < ORDINARY_SIZE) continue;
      const isHole = isMissing(value);
      if (isHole ? !skipMissing : Math.abs(value) > MAX_SIZE) refuse(values, index, length, parts, isHole);
      const point = Math.floor(i / parts);
      if (!isHole || missing?.at(-1) === point) continue;
      missing ??= [];
      missing.push(point);
    }
    if (missing) {
      const key = missing.join();
      const group = groups.get(key) ?? { missing, signals: [] };
      groups.set(key, group);
      group.signals.push(signal);
    } else complete.signals.push(signal);
  }
  return [...groups.values()].filter(({ signals }) => signals.length > 0);
}

/** The values of a group's signals, with zeros where they are missing. */
export function gather(values: Float64Array, length: number, parts: number, { missing, signals }: Group): Float64Array {
  if (missing.length === 0 && signals.length * length === values.length) return values;
  const gathered = new Float64Array(signals.length * length);
  signals.forEach((signal, i) => {
    gathered.set(values.subarray(signal * length, (signal + 1) * length), i * length);
    for (const point of missing) gathered.fill(0, i * length + parts * point, i * length + parts * (point + 1));
  });
  return gathered;
}
