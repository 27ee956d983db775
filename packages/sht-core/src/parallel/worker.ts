// The code of a worker thread. The build bundles it into src/generated/worker.ts.

import { heapOver } from "@optisphere/legendre/engine";
import type { FlatKernels } from "../backends/backend.js";
import type { SharedWasm } from "../backends/simd.js";
import type { Machine } from "../engine/machine.js";
import type { Pipeline } from "../engine/planner.js";
import { type Operation, type Route, routeOf, stagesOf } from "../engine/stages.js";
import { bindTransformKernels } from "../generated/transform-kernels.js";
import { TaskBoard } from "./task-board.js";

/** The first message to a worker. */
export interface Greeting {
  readonly thread: number;
  readonly board: SharedArrayBuffer;
}

/** Every later message. `setUp` comes with the first operation on a pipeline. */
export interface Job {
  readonly operation: Operation;
  readonly setUp?: { readonly shared: unknown; readonly pipeline: Pipeline };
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
    if (setUp)
      routes.set(routeOf(operation), { machine: attach(setUp.shared as SharedWasm), pipeline: setUp.pipeline });
    const route = routes.get(routeOf(operation));
    if (!route) throw new Error(`${operation} came before its plan`);
    tasks.work(stagesOf(operation, route.machine, route.pipeline, thread));
  };
}

function attach({ module, memory }: SharedWasm): Machine {
  // This thread may not yet have heard that the memory grew.
  memory.grow(0);
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as FlatKernels;
  return { ...heapOver(memory.buffer), kernels: bindTransformKernels(kernels) };
}
