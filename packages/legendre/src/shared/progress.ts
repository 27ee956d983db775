/** Ways to follow and to stop a synchronous call. */
export interface ProgressOptions {
  /** Told the fraction that is done. It never falls, and is 1 only at the end. Throw from it to stop the call. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
  /**
   * Stops the call, by throwing the signal's reason. The call sees an abort made before it or from `onProgress`. No timer
   * or event can fire while it runs.
   */
  readonly signal?: AbortSignal | undefined;
}

export const PROGRESS_OPTIONS = { onProgress: "function", signal: "signal" } as const;

/** Takes the fraction that is done, and throws if the work is to stop. */
export type Reporter = (fraction: number) => void;

/** Runs `work` between the reports of 0 and 1. */
export function withProgress<Result>(
  { onProgress, signal }: ProgressOptions,
  work: (report: Reporter) => Result,
): Result {
  signal?.throwIfAborted();
  let last = -1;
  const report: Reporter = (fraction) => {
    if (fraction > last && fraction < 1) {
      last = fraction;
      onProgress?.(fraction);
    }
    signal?.throwIfAborted();
  };
  report(0);
  const result = work(report);
  onProgress?.(1);
  return result;
}
