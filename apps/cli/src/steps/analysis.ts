import type { Signals } from "@optisphere/formats";
import type { Grid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { createPolarizationTransform } from "@optisphere/spin-sht";
import type { Context } from "../context.js";
import { withProgressBar } from "../io/progress-bar.js";
import type { ThreadsOptions } from "../options/threads.js";
import { namedSignals, splitSignals } from "./batches.js";
import type { Field } from "./field.js";
import { type AnyTransform, explainingConvergence, requireWellConditioned, warnOfNoise } from "./noise.js";
import { requireRoomForSpin } from "./spin.js";
import { withThreads } from "./threads.js";

/** The flags that steer a forward transform. */
export interface AnalysisOptions extends ThreadsOptions {
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
}

/** The coefficients of samples in the grid's order. Polarisation comes out as T (if it went in), E and B. */
export async function analyse(
  context: Context,
  samples: Signals,
  grid: Grid,
  field: Field,
  flags: AnalysisOptions,
): Promise<Signals> {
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
    const coefficients = await withThreads(grid, settings, (transform) =>
      checked(transform, () =>
        withProgressBar(context.io.stderr, "forward", (watch) => transform.forward(values, { signals, ...watch })),
      ),
    );
    return { values: coefficients, complex, signals, names };
  }

  requireRoomForSpin(grid, field.spin);
  const { pair, temperature } = field.polarization;
  const parts = splitSignals(samples);
  const polarization = createPolarizationTransform(grid, options);
  const { e, b } = await checked(polarization.spinTransform, async () =>
    polarization.forward({ q: parts[pair[0]], u: parts[pair[1]] }),
  );
  if (temperature === undefined) return namedSignals({ E: e, B: b }, true);
  const scalar = createTransform(grid, { ...options, real: true });
  if (!options.allowIllConditioned) await requireWellConditioned(scalar, "transform these samples");
  return namedSignals({ T: realToComplex(scalar.forward(parts[temperature])), E: e, B: b }, true);
}
