import { yieldToEvents } from "./platform.js";

/** Ways to follow and to stop a call. */
export interface WatchOptions {
  /** Aborting rejects the call with the signal's reason. The transform stays usable. */
  readonly signal?: AbortSignal;
  /** Told the fraction that is done, up to 20 times a second. It never falls, and is 1 only at the end. */
  readonly onProgress?: (fraction: number) => void;
}

export const REPORT_MILLISECONDS = 50;

/** One call's progress, counted in transforms, and whether it should stop. */
export class Monitor {
  /** Transforms that are expected after the present one. */
  remaining = 0;
  /** Called when the call is aborted, or `onProgress` throws. */
  onStop?: () => void;
  readonly #options: WatchOptions;
  #finished = 0;
  #fraction = 0;
  #lastPause = performance.now();
  #stopped?: { reason: unknown };

  constructor(options: WatchOptions) {
    this.#options = options;
  }

  async watch<Result>(work: () => Promise<Result>): Promise<Result> {
    const { signal, onProgress } = this.#options;
    signal?.throwIfAborted();
    const onAbort = (): void => this.#stop(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    try {
      onProgress?.(0);
      this.throwIfStopped();
      const result = await work();
      onProgress?.(1);
      return result;
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  }

  countTransform(): void {
    this.#finished++;
  }

  /** `part` is how much of the present transform is done. */
  report(part: number): void {
    const fraction = (this.#finished + part) / (this.#finished + 1 + this.remaining);
    if (this.#stopped || fraction <= this.#fraction || fraction >= 1) return;
    this.#fraction = fraction;
    try {
      this.#options.onProgress?.(fraction);
    } catch (error) {
      this.#stop(error);
    }
  }

  get isPauseDue(): boolean {
    return performance.now() - this.#lastPause >= REPORT_MILLISECONDS;
  }

  /** Reports, and gives the program a chance to abort. */
  async pause(part: number): Promise<void> {
    this.report(part);
    await yieldToEvents();
    this.#lastPause = performance.now();
    this.throwIfStopped();
  }

  throwIfStopped(): void {
    if (this.#stopped) throw this.#stopped.reason;
  }

  #stop(reason: unknown): void {
    this.#stopped ??= { reason };
    this.onStop?.();
  }
}
