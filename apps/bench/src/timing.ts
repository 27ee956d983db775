const MIN_RUNS = 2;
const MIN_MILLISECONDS = 300;

export const TIMING_METHOD = `the best of at least ${MIN_RUNS} runs that together last ${MIN_MILLISECONDS} ms or more`;

/** Runs the work once, and returns its result with the time it took. */
export function timed<Result>(work: () => Result): { result: Result; milliseconds: number } {
  const start = performance.now();
  const result = work();
  return { result, milliseconds: performance.now() - start };
}

/** The shortest run of the work, in milliseconds. */
export function bestTime(work: () => unknown): number {
  let best = Infinity;
  for (let runs = 0, spent = 0; runs < MIN_RUNS || spent < MIN_MILLISECONDS; runs++) {
    const { milliseconds } = timed(work);
    best = Math.min(best, milliseconds);
    spent += milliseconds;
  }
  return best;
}
