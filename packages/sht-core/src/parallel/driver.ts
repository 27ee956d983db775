import type { Asking } from "../calls/call.js";
import type { RingEngine } from "../engine/ring-engine.js";
import { type Operation, stagesOf } from "../engine/stages.js";
import type { Monitor } from "./monitor.js";
import type { Pool } from "./pool.js";

/** Up to this many doubles, a transform is too brief to need a pause within it. */
const BRIEF_LENGTH = 2 ** 15;

/** Serves a computation's transforms on a pool or, in slices between events, on the calling thread. */
export class Driver {
  readonly #engine: RingEngine;
  readonly #pool?: Pool;

  constructor(engine: RingEngine, pool?: Pool) {
    this.#engine = engine;
    this.#pool = pool;
  }

  /** `isCounted` says that these transforms are among the monitor's `remaining`. */
  async answer<Result>(asking: Asking<Result>, monitor: Monitor, isCounted = false): Promise<Result> {
    const { sampleLength, coefficientLength } = this.#engine;
    const isBrief = !this.#pool && Math.max(sampleLength, coefficientLength) <= BRIEF_LENGTH;
    let step = asking.next();
    while (!step.done) {
      if (isCounted && monitor.remaining > 0) monitor.remaining--;
      if (monitor.isPauseDue) await monitor.pause(0);
      const result = isBrief ? this.#engine.run(...step.value) : await this.run(...step.value, monitor);
      monitor.countTransform();
      step = asking.next(result);
    }
    return step.value;
  }

  async release(): Promise<void> {
    this.#engine.release();
    await this.#pool?.end();
  }

  /** One transform. The result lies in the engine's memory. */
  async run(operation: Operation, input: Float64Array, monitor: Monitor): Promise<Float64Array> {
    const crew = await this.#pool?.start();
    monitor.throwIfStopped();
    const prepared = this.#engine.load(operation, input);
    // Where shared memory could not be reserved, the heap is one that workers cannot reach.
    if (crew && prepared.machine.share) await crew.run(operation, prepared, monitor);
    else {
      const stages = stagesOf(operation, prepared.machine, prepared.pipeline, 0);
      const total = stages.reduce((sum, { tasks }) => sum + tasks, 0);
      let finished = 0;
      for (const stage of stages) {
        for (let task = 0; task < stage.tasks; task++, finished++) {
          if (monitor.isPauseDue) await monitor.pause(finished / total);
          stage.run(task, (_, section) => section());
        }
      }
    }
    return this.#engine.result(operation, prepared);
  }
}
