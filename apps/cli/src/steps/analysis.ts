import type { Signals } from "@optisphere/formats";
import type { Grid } from "@optisphere/sampling";
import { createTransform, spareSamples, unexplainedShare } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { createPolarizationTransform } from "@optisphere/spin-sht";
import type { Context } from "../context.js";
import { withProgressBar } from "../io/progress-bar.js";
import type { ThreadsOptions } from "../options/threads.js";
import { namedSignals, splitSignals } from "./batches.js";
import type { Field } from "./field.js";
import { formatPercent } from "./figures.js";
import { type AnyTransform, explainingConvergence, requireWellConditioned, warnOfNoise } from "./noise.js";
import { joinStokes } from "./polarization.js";
import { requireRoomForSpin } from "./spin.js";
import { withThreads } from "./threads.js";

/** The flags that steer a forward transform. */
export interface AnalysisOptions extends ThreadsOptions {
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
}

/** What a forward transform found. */
export interface Analysis {
  readonly coefficients: Signals;
  /** For each signal, the share of its samples that the coefficients leave unexplained. Empty if no sample is spare. */
  readonly unexplained: readonly { readonly name: string; readonly share: number }[];
}

/** What `forward` says in place of a share. */
export const NO_SPARE_SAMPLES =
  "No sample is spare, so the transform cannot tell whether the signal is noisy or has higher degrees.";

/** One line on how well the coefficients explain the samples. Of several signals it gives the worst. */
export function describeUnexplained({ unexplained }: Analysis): string {
  if (unexplained.length === 0) return NO_SPARE_SAMPLES;
  const { name, share } = unexplained.reduce((worst, next) => (next.share > worst.share ? next : worst));
  const which = unexplained.length > 1 ? `, in the worst signal, ${name}` : "";
  return `The coefficients leave ${formatPercent(share)} of the samples unexplained (RMS by area)${which}.`;
}

/** The coefficients of samples in the grid's order. Polarisation comes out as T (if it went in), E and B. */
export async function analyse(
  context: Context,
  samples: Signals,
  grid: Grid,
  field: Field,
  flags: AnalysisOptions,
): Promise<Analysis> {
  const options = { passes: flags.passes, allowIllConditioned: flags.allowIllConditioned };
  const checked = async <Result>(transform: AnyTransform, work: () => Promise<Result>): Promise<Result> => {
    if (!options.allowIllConditioned) await requireWellConditioned(transform, "transform these samples");
    const result = await explainingConvergence(transform, work);
    await warnOfNoise(context, transform);
    return result;
  };

  const { values, complex, signals, names } = samples;
  if (!field.polarization) {
    const settings = { ...options, spin: field.spin, real: !complex, signals, threads: flags.threads };
    return withThreads(grid, settings, async (transform) => {
      const run = (operation: "forward" | "inverse", label: string, input: Float64Array): Promise<Float64Array> =>
        withProgressBar(context.io.stderr, label, (watch) => transform[operation](input, { signals, ...watch }));
      const found = await checked(transform, () => run("forward", "forward", values));
      const coefficients = { values: found, complex, signals, names };
      if (spareSamples(transform) === 0) return { coefficients, unexplained: [] };
      const fitted = splitSignals({ ...samples, values: await run("inverse", "checking", found) });
      const unexplained = splitSignals(samples).map((part, signal) => ({
        name: names?.[signal] || `number ${signal + 1}`,
        share: unexplainedShare(transform, part, fitted[signal]),
      }));
      return { coefficients, unexplained };
    });
  }

  requireRoomForSpin(grid, field.spin);
  const { pair, temperature } = field.polarization;
  const parts = splitSignals(samples);
  const [q, u] = pair.map((signal) => parts[signal]);
  const polarization = createPolarizationTransform(grid, options);
  const { spinTransform } = polarization;
  const { e, b } = await checked(spinTransform, async () => polarization.forward({ q, u }));
  const unexplained = [];
  if (spareSamples(spinTransform) > 0) {
    const fitted = polarization.inverse({ e, b });
    const share = unexplainedShare(spinTransform, joinStokes(q, u).values, joinStokes(fitted.q, fitted.u).values);
    unexplained.push({ name: "Q and U", share });
  }
  if (temperature === undefined) return { coefficients: namedSignals({ E: e, B: b }, true), unexplained };
  const scalar = createTransform(grid, { ...options, real: true });
  if (!options.allowIllConditioned) await requireWellConditioned(scalar, "transform these samples");
  const t = scalar.forward(parts[temperature]);
  if (spareSamples(scalar) > 0) {
    unexplained.push({ name: "T", share: unexplainedShare(scalar, parts[temperature], scalar.inverse(t)) });
  }
  return { coefficients: namedSignals({ T: realToComplex(t), E: e, B: b }, true), unexplained };
}
