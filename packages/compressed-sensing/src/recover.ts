import { checkOptions } from "@optisphere/legendre/shared";
import { problemOf, type RecoverOptions, type Recovery } from "./problem.js";
import { admm } from "./solver/admm.js";

/** How long `recoverAsync` works before it lets other tasks run. */
const SLICE_MILLISECONDS = 25;

/** Pauses after every few transforms. */
function* recovering(options: RecoverOptions): Generator<void, Recovery<ArrayBuffer>> {
  checkOptions("recover", options, {
    operator: "any",
    measurements: "any",
    prior: "any",
    noise: "number",
    nonNegative: "boolean",
    maxIterations: "number",
    tolerance: "number",
    backend: "any",
    signal: "signal",
    onProgress: "function",
  });
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const solver = admm(problemOf(options));
  for (;;) {
    const step = solver.next();
    if (step.done) return step.value;
    if (step.value) onProgress?.(step.value);
    yield;
    signal?.throwIfAborted();
  }
}

/**
 * Finds the coefficients x that the prior likes best among those that fit the measurements y, exactly or within the
 * noise. Look at `converged` before you use them. Throws `InconsistentMeasurementsError` if it finds that none fit.
 *
 * The method is ADMM with conjugate gradients, and it picks its own steps. It has converged when the constraints
 * hold, and the subgradients of prior and constraints cancel, each to a relative residual of `tolerance`.
 *
 * @example
 * const sht = createTransform(optimalGrid(24), { real: true });
 * const operator = sampled(sht, chooseSamples(sht.grid, 144));
 * const { coefficients, converged } = recover({ operator, measurements, prior: sparseCoefficients() });
 */
export function recover(options: RecoverOptions): Recovery<ArrayBuffer> {
  const run = recovering(options);
  for (;;) {
    const step = run.next();
    if (step.done) return step.value;
  }
}

/**
 * The same as {@link recover}, but it lets the event loop run, so that a page stays alive and `signal` can fire.
 *
 * @example
 * const result = await recoverAsync({ operator, measurements, prior, signal: AbortSignal.timeout(5000) });
 */
export async function recoverAsync(options: RecoverOptions): Promise<Recovery<ArrayBuffer>> {
  const run = recovering(options);
  for (let pausedAt = Number.NEGATIVE_INFINITY; ; ) {
    const step = run.next();
    if (step.done) return step.value;
    if (performance.now() - pausedAt < SLICE_MILLISECONDS) continue;
    await new Promise((resolve) => setTimeout(resolve, 0));
    pausedAt = performance.now();
  }
}
