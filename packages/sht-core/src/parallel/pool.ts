import type { Pipeline } from "../engine/planner.js";
import type { Prepared } from "../engine/ring-engine.js";
import type { Operation } from "../engine/stages.js";
import { transformKernels } from "../generated/transform-kernels.js";
import { type Monitor, REPORT_MILLISECONDS } from "./monitor.js";
import type { Platform, Thread } from "./platform.js";
import { TaskBoard } from "./task-board.js";
import type { Greeting, Job } from "./worker.js";

/** Workers that run one operation at a time. They start when needed, so a pool outlives `end` and a failure. */
export class Pool {
  readonly size: number;
  readonly #platform: Platform;
  #crew?: Crew;

  constructor(platform: Platform, size: number) {
    this.#platform = platform;
    this.size = size;
  }

  async start(): Promise<Crew> {
    if (this.#crew && !this.#crew.hasEnded) return this.#crew;
    const crew = new Crew();
    this.#crew = crew;
    await crew.start(this.#platform, this.size);
    return crew;
  }

  async end(): Promise<void> {
    await this.#crew?.end();
  }
}

/** One set of workers. If one fails, all end, as the others could wait for its task for ever. */
class Crew {
  readonly #board = new TaskBoard();
  readonly #threads: Thread[] = [];
  readonly #known = new WeakSet<Pipeline>();
  #awaited?: { replies: number; resolve(): void; reject(error: unknown): void };
  #ending?: Promise<unknown>;
  #failure?: Error;

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  async start(platform: Platform, size: number): Promise<void> {
    const events = { onReply: () => this.#onReply(), onFailure: (cause: unknown) => this.#onFailure(cause) };
    try {
      while (this.#threads.length < size) this.#threads.push(platform.spawn(events));
    } catch (cause) {
      this.#onFailure(cause);
    }
    await this.#ask((thread) => ({ thread, board: this.#board.buffer }));
  }

  /** Whatever the outcome, no worker is still writing to the memory when this settles. */
  async run(operation: Operation, { machine, pipeline }: Prepared, monitor: Monitor): Promise<void> {
    // The plan goes first: Bun's messages garble an object's repeats if a WebAssembly object comes before them.
    const setUp = this.#known.has(pipeline) ? undefined : { pipeline, shared: machine.share?.(transformKernels) };
    this.#known.add(pipeline);
    this.#board.reset();
    const timer = setInterval(() => monitor.report(this.#board.fractionDone()), REPORT_MILLISECONDS);
    monitor.onStop = (): void => this.#board.stop();
    try {
      await this.#ask(() => ({ operation, setUp }));
    } finally {
      clearInterval(timer);
      monitor.onStop = undefined;
    }
    monitor.throwIfStopped();
  }

  end(): Promise<unknown> {
    this.#board.stop();
    this.#ending ??= Promise.all(this.#threads.splice(0).map((thread) => thread.end()));
    return this.#ending;
  }

  /** Sends each worker a message, and waits for all the replies. */
  async #ask(messageFor: (thread: number) => Greeting | Job): Promise<void> {
    try {
      if (this.#failure) throw this.#failure;
      await new Promise<void>((resolve, reject) => {
        this.#awaited = { replies: this.#threads.length, resolve, reject };
        for (const [index, thread] of this.#threads.entries()) {
          thread.keepAlive(true);
          thread.post(messageFor(index));
        }
      });
    } catch (error) {
      await this.end();
      throw error;
    } finally {
      this.#awaited = undefined;
      for (const thread of this.#threads) thread.keepAlive(false);
    }
  }

  #onReply(): void {
    if (this.#awaited && --this.#awaited.replies === 0) this.#awaited.resolve();
  }

  #onFailure(cause: unknown): void {
    if (this.hasEnded) return;
    const reason = cause instanceof Error ? cause.message : String(cause);
    this.#failure = new Error(`A worker thread failed: ${reason}. Try again, or use one thread.`, { cause });
    this.#awaited?.reject(this.#failure);
    void this.end();
  }
}
