// A machine's speed drifts, so whatever is compared takes turns.
const LONG_RUN_BAND_LIMIT = 2048;
const ROUNDS = 2;
const FULL_ROUNDS = 3;

export function roundsFor(bandLimit: number, full: boolean): number {
  if (bandLimit > LONG_RUN_BAND_LIMIT) return 1;
  return full ? FULL_ROUNDS : ROUNDS;
}

/** Figures for which the largest is kept, as the smallest would flatter. */
const WORST_CASE = ["error", "peakBytes"];

/** Merges results whose fields are all numbers, by keeping each shortest time. */
export function bestOf<Result extends object | undefined>(results: readonly Result[]): Result {
  const records = results as readonly (Record<string, number> | undefined)[];
  if (!records[0]) return results[0];
  const best = (key: string): number =>
    (WORST_CASE.includes(key) ? Math.max : Math.min)(...records.map((record) => record?.[key] ?? Number.NaN));
  return Object.fromEntries(Object.keys(records[0]).map((key) => [key, best(key)])) as Result;
}

/** Runs two measurements in turn, and returns the best of each. */
export function inTurns<First extends object, Second extends object | undefined>(
  rounds: number,
  first: () => First,
  second: () => Second,
): [First, Second] {
  const results = Array.from({ length: rounds }, () => [first(), second()] as const);
  return [bestOf(results.map(([one]) => one)), bestOf(results.map(([, other]) => other))];
}
