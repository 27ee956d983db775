import type { Job, Reply } from "../protocol.js";

/** How long an outdated job may run on. Most end sooner, which saves starting a new worker. */
const GRACE_MILLISECONDS = 300;

/** Runs jobs in a worker. Only the latest is ever answered. */
export class Runner<Result> {
  readonly #start: () => Worker;
  readonly #onReply: (reply: Reply<Result>) => void;
  #worker?: Worker;
  #isBusy = false;
  #waiting?: Job;
  #deadline?: ReturnType<typeof setTimeout>;

  constructor(start: () => Worker, onReply: (reply: Reply<Result>) => void) {
    this.#start = start;
    this.#onReply = onReply;
  }

  run(job: Job): void {
    this.#waiting = job;
    if (!this.#isBusy) this.#sendWaiting();
    else this.#deadline ??= setTimeout(() => this.#restart(), GRACE_MILLISECONDS);
  }

  /** Ends the worker, as nothing else can interrupt a computation. A later job starts a new one. */
  stop(): void {
    this.#waiting = undefined;
    this.#restart();
  }

  #restart(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#sendWaiting();
  }

  #sendWaiting(): void {
    const job = this.#waiting;
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#waiting = undefined;
    this.#isBusy = job !== undefined;
    if (!job) return;
    this.#worker ??= this.#listenTo(this.#start());
    this.#worker.postMessage(job);
  }

  #listenTo(worker: Worker): Worker {
    worker.onmessage = ({ data }: MessageEvent<Reply<Result>>): void => {
      if (worker !== this.#worker) return;
      const isWanted = this.#waiting === undefined;
      if (!("progress" in data)) this.#sendWaiting();
      if (isWanted) this.#onReply(data);
    };
    worker.onerror = (): void => {
      if (worker !== this.#worker) return;
      this.stop();
      this.#onReply({ failure: { message: "The playground's worker failed to run. Reload the page." } });
    };
    return worker;
  }
}
