// The code of a worker thread. The build bundles it into src/generated/worker.ts.

import { heapOver } from "@optisphere/legendre/engine";
import type { FlatKernels, SharedHeap } from "../backends/backend.js";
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
  readonly setUp?: { readonly shared?: SharedHeap; readonly pipeline: Pipeline };
}

/** Answers each message with null, once it is dealt with. An exception reaches the pool as the worker's error. */
export function serve(port: MessagePort): void {
  port.onmessageerror = (): never => {
    throw new Error("a message could not be read");
  };
  port.onmessage = ({ data }: MessageEvent<Greeting>): void => {
    const work = jobRunner(data);
    port.onmessage = (event: MessageEvent<Job>): void => {
      work(event.data).then(() => port.postMessage(null), throwUncaught);
    };
    port.postMessage(null);
  };
}

/** A rejected promise would not reach the pool in a browser. */
function throwUncaught(error: unknown): void {
  setTimeout(() => {
    throw error;
  });
}

function jobRunner({ thread, board }: Greeting): (job: Job) => Promise<void> {
  const tasks = new TaskBoard(board);
  const routes = new Map<Route, { machine: Machine; pipeline: Pipeline }>();
  return async ({ operation, setUp }) => {
    if (setUp?.shared)
      routes.set(routeOf(operation), { machine: await attach(setUp.shared), pipeline: setUp.pipeline });
    const route = routes.get(routeOf(operation));
    if (!route) throw new Error(`${operation} came before its plan`);
    tasks.work(stagesOf(operation, route.machine, route.pipeline, thread));
  };
}

async function attach(shared: SharedHeap): Promise<Machine> {
  const { memory, kernels: source } = shared;
  // This thread may not yet have heard that the memory grew.
  memory.grow(0);
  const kernels: FlatKernels =
    typeof source === "string"
      ? (await import(source)).attach(shared)
      : new WebAssembly.Instance(source, { env: { memory } }).exports;
  return { ...heapOver(memory.buffer), kernels: bindTransformKernels(kernels) };
}
