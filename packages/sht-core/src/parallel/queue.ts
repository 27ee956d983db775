/** Runs asynchronous work one piece at a time, in the order given. */
export class Queue {
  #last: Promise<void> = Promise.resolve();

  /** Work that is aborted while it waits is rejected at once, and never starts. */
  add<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const onAbort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort, { once: true });
      this.#last = this.#last
        .then(async () => {
          signal?.removeEventListener("abort", onAbort);
          if (!signal?.aborted) resolve(await work());
        })
        .catch(reject);
    });
  }
}
