// What differs between Node and browsers.
import { workerSource } from "../generated/worker.js";

/** A running worker. */
export interface Thread {
  post(message: unknown): void;
  /** Whether it keeps the process from ending. */
  keepAlive(wanted: boolean): void;
  end(): Promise<unknown>;
}

export interface ThreadEvents {
  onReply(): void;
  onFailure(cause: unknown): void;
}

export interface Platform {
  readonly cores: number;
  spawn(events: ThreadEvents): Thread;
}

interface NodeWorker {
  on(event: string, listener: (value: unknown) => void): void;
  postMessage(message: unknown): void;
  ref(): void;
  unref(): void;
  terminate(): Promise<number>;
}

interface NodeModules {
  worker_threads: { Worker: new (source: string, options: { eval: true; execArgv: string[] }) => NodeWorker };
  os: { availableParallelism(): number };
}

interface NodeGlobals {
  process?: { versions?: { node?: string; bun?: string }; getBuiltinModule?(name: string): unknown };
  setImmediate?(callback: () => void): void;
}

const host = globalThis as NodeGlobals;

/** Computed, so that a bundler for browsers does not look for it. */
const nodeName = (name: keyof NodeModules): string => ["node", name].join(":");

async function nodeModule<Name extends keyof NodeModules>(name: Name): Promise<NodeModules[Name]> {
  const id = nodeName(name);
  return host.process?.getBuiltinModule?.(id) ?? (await import(/* webpackIgnore: true */ /* @vite-ignore */ id));
}

async function nodePlatform(): Promise<Platform> {
  const { Worker } = await nodeModule("worker_threads");
  const source = `${workerSource};import("${nodeName("worker_threads")}").then((m) => worker.serve(m.parentPort))`;
  return {
    cores: (await nodeModule("os")).availableParallelism(),
    spawn({ onReply, onFailure }: ThreadEvents): Thread {
      // The program's loaders and preloads would only slow the start.
      const worker = new Worker(source, { eval: true, execArgv: [] });
      worker.on("message", onReply);
      worker.on("error", onFailure);
      worker.on("messageerror", onFailure);
      worker.on("exit", (code) => onFailure(new Error(`it exited with code ${code}`)));
      return {
        post: (message) => worker.postMessage(message),
        keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
        end: () => worker.terminate(),
      };
    },
  };
}

function spawnInBrowser({ onReply, onFailure }: ThreadEvents): Thread {
  const url = URL.createObjectURL(new Blob([workerSource, ";worker.serve(self)"], { type: "text/javascript" }));
  // A browser may fetch the script at any time until the worker answers.
  const revoke = (): void => URL.revokeObjectURL(url);
  try {
    const worker = new Worker(url);
    worker.onmessage = (): void => {
      revoke();
      worker.onmessage = onReply;
      onReply();
    };
    worker.onmessageerror = (): void => onFailure(new Error("its answer could not be read"));
    worker.onerror = (event): void => {
      event.preventDefault();
      onFailure(new Error(event.message ?? "it could not be loaded"));
    };
    const end = async (): Promise<void> => {
      worker.terminate();
      revoke();
    };
    return { post: (message) => worker.postMessage(message), keepAlive: () => {}, end };
  } catch (error) {
    revoke();
    throw error;
  }
}

/** Why workers must not even be tried here. Bun 1.3 crashes once a worker that held a shared WebAssembly memory ends. */
export function threadHazard(): string | undefined {
  return host.process?.versions?.bun && "Bun can crash when threads share WebAssembly memory";
}

export async function findPlatform(): Promise<Platform> {
  if (host.process?.versions?.node) return nodePlatform();
  return { cores: navigator.hardwareConcurrency ?? 1, spawn: spawnInBrowser };
}

/** Lets timers and events run. A timeout would do, but browsers delay those, by a second in a hidden tab. */
export function yieldToEvents(): Promise<void> {
  return new Promise((resolve) => {
    if (host.setImmediate) {
      host.setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
