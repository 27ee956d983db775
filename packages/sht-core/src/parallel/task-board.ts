import type { Stage } from "../engine/stages.js";

// Slots of the shared array. A ticket numbers a task among those of all stages.
const NEXT_TICKET = 0;
const FINISHED = 1;
const TOTAL = 2;
/** The ticket whose ordered section may run. */
const TURN = 3;
const STOPPED = 4;
/** Goes up with every change, so that one wait hears of them all. */
const CHANGES = 5;
const SLOTS = 6;

/** Hands the tasks of one operation to threads, in order, through shared memory. */
export class TaskBoard {
  readonly buffer: SharedArrayBuffer;
  readonly #slots: Int32Array;

  constructor(buffer = new SharedArrayBuffer(4 * SLOTS)) {
    this.buffer = buffer;
    this.#slots = new Int32Array(buffer);
  }

  /** Only while no thread is at work. */
  reset(): void {
    for (let slot = 0; slot < SLOTS; slot++) Atomics.store(this.#slots, slot, 0);
  }

  /** Makes every thread return from `work` after its present task. */
  stop(): void {
    Atomics.store(this.#slots, STOPPED, 1);
    this.#announce();
  }

  fractionDone(): number {
    return Atomics.load(this.#slots, FINISHED) / Math.max(1, Atomics.load(this.#slots, TOTAL));
  }

  /** Takes tasks until none is left. It blocks, so it is for workers only. */
  work(stages: readonly Stage[]): void {
    const slots = this.#slots;
    const total = stages.reduce((sum, { tasks }) => sum + tasks, 0);
    Atomics.store(slots, TOTAL, total);
    let first = 0;
    let ticket = Atomics.add(slots, NEXT_TICKET, 1);
    const takeTurn = (task: number, section: () => void): void => {
      if (!this.#waitFor(TURN, task === 0 ? 0 : ticket)) return;
      section();
      Atomics.store(slots, TURN, ticket + 1);
      this.#announce();
    };
    for (const stage of stages) {
      for (; ticket < first + stage.tasks; ticket = Atomics.add(slots, NEXT_TICKET, 1)) {
        if (!this.#waitFor(FINISHED, first)) return;
        stage.run(ticket - first, takeTurn);
        if (Atomics.add(slots, FINISHED, 1) + 1 === first + stage.tasks) this.#announce();
      }
      first += stage.tasks;
    }
  }

  /** Waits until a slot has reached a value. It returns false if the work was stopped. */
  #waitFor(slot: number, value: number): boolean {
    for (;;) {
      const changes = Atomics.load(this.#slots, CHANGES);
      if (Atomics.load(this.#slots, STOPPED)) return false;
      if (Atomics.load(this.#slots, slot) >= value) return true;
      Atomics.wait(this.#slots, CHANGES, changes);
    }
  }

  #announce(): void {
    Atomics.add(this.#slots, CHANGES, 1);
    Atomics.notify(this.#slots, CHANGES);
  }
}
