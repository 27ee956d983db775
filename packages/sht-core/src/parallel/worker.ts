// The code of a worker thread. The build bundles it into src/generated/worker.ts.

import { type MachineParts, simdMachine } from "../backends/simd-machine.js";
import type { Machine } from "../engine/kernels.js";
import type { Pipeline } from "../engine/planner.js";
import { type Operation, type Route, routeOf, stagesOf } from "../engine/stages.js";
import { TaskBoard } from "./task-board.js";

/** The first message to a worker. */
export interface Greeting {
  readonly thread: number;
  readonly board: SharedArrayBuffer;
}

/** Every later message. `setUp` comes with the first operation on a pipeline. */
export interface Job {
  readonly operation: Operation;
  readonly setUp?: { readonly parts?: MachineParts; readonly pipeline: Pipeline };
}

/** Answers each message with null, once it is dealt with. An exception reaches the pool as the worker's error. */
export function serve(port: MessagePort): void {
  port.onmessageerror = (): never => {
    throw new Error("a message could not be read");
  };
  port.onmessage = ({ data }: MessageEvent<Greeting>): void => {
    const work = jobRunner(data);
    port.onmessage = (event: MessageEvent<Job>): void => {
      work(event.data);
      port.postMessage(null);
    };
    port.postMessage(null);
  };
}

function jobRunner({ thread, board }: Greeting): (job: Job) => void {
  const tasks = new TaskBoard(board);
  const routes = new Map<Route, { machine: Machine; pipeline: Pipeline }>();
  return ({ operation, setUp }) => {
    if (setUp?.parts) {
      // This thread may not yet have heard that the memory grew.
      setUp.parts.memory.grow(0);
      routes.set(routeOf(operation), { machine: simdMachine(setUp.parts), pipeline: setUp.pipeline });
    }
    const route = routes.get(routeOf(operation));
    if (!route) throw new Error(`${operation} came before its plan`);
    tasks.work(stagesOf(operation, route.machine, route.pipeline, thread));
  };
}
