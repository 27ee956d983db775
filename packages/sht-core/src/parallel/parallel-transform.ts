import { checkOptions, checkWhole } from "@optisphere/legendre/shared";
import type { Grid } from "@optisphere/sampling";
import type { Backend, KernelBackend } from "../backends/backend.js";
import { warnOnce } from "../backends/reserve.js";
import { type Asking, CALL_OPTIONS, type CallOptions, withoutIndex } from "../calls/call.js";
import type { RingEngine } from "../engine/ring-engine.js";
import { type Operation, usesAnalysis } from "../engine/stages.js";
import { Procedure, type TransformMethod } from "../transform/procedure.js";
import { engineFor, TRANSFORM_OPTIONS, type Transform, type TransformOptions } from "../transform/transform.js";
import { Driver } from "./driver.js";
import { Monitor, type WatchOptions } from "./monitor.js";
import { findPlatform, threadHazard } from "./platform.js";
import { Pool } from "./pool.js";
import { givesRightAnswers } from "./proof.js";
import { Queue } from "./queue.js";
import { touchPagesDuring } from "./touch-pages.js";

/** Options of {@link createParallelTransform}. */
export interface ParallelTransformOptions extends TransformOptions {
  /** The most threads to use. The default is the number of cores. At most one is used for every 128 of band limit. */
  readonly threads?: number;
  /** Aborts the creation. Each call takes a signal of its own. */
  readonly signal?: AbortSignal;
}

/** Options of one call. Leave the input and `out` alone until it settles. An abort may leave `out` partly written. */
export interface ParallelCallOptions<Memory extends ArrayBufferLike = ArrayBufferLike>
  extends CallOptions<Memory>,
    WatchOptions {}

/** One direction of a parallel transform: a {@link TransformCall} that is asynchronous. */
export type ParallelCall = <Memory extends ArrayBufferLike = ArrayBuffer>(
  input: Float64Array,
  options?: ParallelCallOptions<Memory> | number,
) => Promise<Float64Array<NoInfer<Memory>>>;

/** The methods of {@link Transform}, asynchronous, with the same results. Calls that overlap run in turn. */
export interface ParallelTransform
  extends Pick<Transform, "grid" | "real" | "spin" | "backend" | "backendName" | "kernelBackend" | "method"> {
  /** The number of threads in use. With 1, the calling thread does the work, and pauses for events. */
  readonly threads: number;
  /** Samples to coefficients. */
  forward: ParallelCall;
  /** Coefficients to samples. */
  inverse: ParallelCall;
  /** The conjugate transpose of `forward`: coefficients to samples. */
  forwardAdjoint: ParallelCall;
  /** The conjugate transpose of `inverse`: samples to coefficients. */
  inverseAdjoint: ParallelCall;
  /** The RMS over the sphere of what `forward` makes of white noise of unit variance. */
  noiseGain(options?: WatchOptions): Promise<number>;
  /** Whether the noise gain is above `limit`. It usually costs one transform. */
  noiseGainExceeds(limit: number, options?: WatchOptions | number): Promise<boolean>;
  /** Ends the workers and lets go of the memory, after the calls made so far. A later call starts them again. */
  dispose(): Promise<void>;
}

/** With fewer orders each, threads lose more to messages and waiting than they gain. */
const ORDERS_PER_THREAD = 128;
/** Guesses at the transforms in an iteration of unknown length. They only shape the progress. */
const LEAST_SQUARES_TRANSFORMS = 100;
const GAIN_TRANSFORMS = 4;

const WATCH_OPTIONS = { signal: "signal", onProgress: "function" } as const;

let abandoned: FinalizationRegistry<Pool> | undefined;

class PooledTransform implements ParallelTransform {
  readonly grid: Grid;
  readonly real: boolean;
  readonly spin: number;
  readonly backend: Backend;
  readonly backendName: string;
  readonly kernelBackend: KernelBackend;
  readonly method: TransformMethod;
  readonly threads: number;
  readonly #procedure: Procedure;
  readonly #driver: Driver;
  readonly #passes: number;
  readonly #queue = new Queue();

  constructor(engine: RingEngine, procedure: Procedure, passes: number, pool?: Pool) {
    this.grid = engine.grid;
    this.real = engine.signal.real;
    this.spin = engine.signal.spin;
    this.backend = engine.backend.kind;
    this.backendName = engine.backend.name;
    this.kernelBackend = engine.backend;
    this.method = procedure.method;
    this.threads = engine.threads;
    this.#procedure = procedure;
    this.#driver = new Driver(engine, pool);
    this.#passes = passes;
    if (!pool) return;
    // The driver, unlike this object, is sure to be held by a call in progress.
    abandoned ??= new FinalizationRegistry((unused) => void unused.end());
    abandoned.register(this.#driver, pool);
  }

  // Bound, so that they can be passed on as plain functions.
  readonly forward = this.#operation("forward");
  readonly inverse = this.#operation("inverse");
  readonly forwardAdjoint = this.#operation("forwardAdjoint");
  readonly inverseAdjoint = this.#operation("inverseAdjoint");

  readonly noiseGain = (options: WatchOptions = {}): Promise<number> =>
    this.#measure(this.#procedure.conditioning.gain(), GAIN_TRANSFORMS, options);
  readonly noiseGainExceeds = async (limit: number, options?: WatchOptions | number): Promise<boolean> =>
    (await this.#measure(this.#procedure.conditioning.gainNear(limit), 0, withoutIndex(options))) > limit;
  readonly dispose = (): Promise<void> =>
    this.#queue.add(() => {
      this.#procedure.release();
      return this.#driver.release();
    });

  #operation(operation: Operation): ParallelCall {
    const run = async (values: Float64Array, given?: ParallelCallOptions | number): Promise<Float64Array> => {
      const options = withoutIndex(given);
      checkOptions(operation, options, { ...CALL_OPTIONS, ...WATCH_OPTIONS });
      const { out, signals, ...watch } = options;
      return this.#inTurn(watch, async (monitor) => {
        const iterates = this.method === "least-squares" && usesAnalysis(operation);
        const direct = operation === "forward" ? 2 * this.#passes - 1 : 1;
        monitor.remaining = Number(signals ?? 1) * (iterates ? LEAST_SQUARES_TRANSFORMS : direct);
        const call = await this.#driver.answer(this.#procedure.check(operation, values, { out, signals }), monitor);
        const result = this.#driver.answer(this.#procedure.run(operation, call), monitor, !iterates);
        return this.threads > 1 && !out ? touchPagesDuring(result, call.out) : result;
      });
    };
    return run as ParallelCall;
  }

  async #measure(asking: Asking<number>, expected: number, options: WatchOptions): Promise<number> {
    checkOptions("noiseGain", options, WATCH_OPTIONS);
    return this.#inTurn(options, (monitor) => {
      monitor.remaining = expected;
      return this.#driver.answer(asking, monitor);
    });
  }

  #inTurn<Result>(options: WatchOptions, work: (monitor: Monitor) => Promise<Result>): Promise<Result> {
    return this.#queue.add(() => {
      const monitor = new Monitor(options);
      return monitor.watch(() => work(monitor));
    }, options.signal);
  }
}

/** Running workers, or nothing where there are none, or a policy forbids them. */
async function startWorkers(useful: number, isCapped: boolean): Promise<Pool | undefined> {
  try {
    const platform = await findPlatform();
    const pool = new Pool(platform, isCapped ? Math.min(useful, platform.cores) : useful);
    if (pool.size < 2) return undefined;
    await pool.start();
    return pool;
  } catch {
    return undefined;
  }
}

/** Workers that have proved themselves, or nothing if the calling thread must do the work. */
async function startPool(engine: RingEngine, wanted = Number.POSITIVE_INFINITY): Promise<Pool | undefined> {
  const useful = Math.min(wanted, Math.floor(engine.grid.bandLimit / ORDERS_PER_THREAD));
  if (useful < 2 || !engine.backend.canShareMemory()) return undefined;
  const hazard = threadHazard();
  const pool = hazard ? undefined : await startWorkers(useful, !Number.isFinite(wanted));
  if (pool && (await givesRightAnswers(pool, engine).catch(() => false))) return pool;
  await pool?.end();
  if (hazard || pool) warnOnce(`${hazard ?? "Worker threads failed a trial transform"}. Using one thread.`);
  return undefined;
}

/**
 * Prepares the transforms on a grid, shared among worker threads. It uses one thread where there is no WebAssembly or
 * no shared memory (a page needs COOP and COEP headers), or where a policy forbids workers. Idle workers never keep a
 * process alive. Workers first run a small trial. If they fail it, and on Bun, it warns and uses one thread.
 *
 * @example
 * const sht = await createParallelTransform(optimalGrid(1024, { guard: 8 }), { real: true });
 * const samples = await sht.inverse(coefficients, { signal: AbortSignal.timeout(5000), onProgress: console.log });
 * await sht.dispose();
 */
export async function createParallelTransform(
  grid: Grid,
  options: ParallelTransformOptions = {},
): Promise<ParallelTransform> {
  checkOptions("createParallelTransform", options, {
    ...TRANSFORM_OPTIONS,
    threads: "any",
    signal: "signal",
  });
  const { threads, signal, passes = 1, allowIllConditioned } = options;
  if (threads !== undefined) checkWhole("threads", threads, 1);
  signal?.throwIfAborted();
  const engine = engineFor(grid, options);
  const procedure = new Procedure(engine, { passes, allowIllConditioned });
  const pool = await startPool(engine, threads);
  if (signal?.aborted) await pool?.end();
  signal?.throwIfAborted();
  engine.threads = pool?.size ?? 1;
  return new PooledTransform(engine, procedure, passes, pool);
}
