import type { Signals } from "@optisphere/formats";
import type { Grid } from "@optisphere/sampling";
import { createTransform, type Transform } from "@optisphere/sht-core";
import { realToComplex } from "@optisphere/spectral";
import { createPolarizationTransform } from "@optisphere/spin-sht";
import type { Context } from "../context.js";
import { namedSignals, splitSignals } from "./batches.js";
import type { Field } from "./field.js";
import { explainingConvergence, requireWellConditioned, warnOfNoise } from "./noise.js";
import { requireRoomForSpin, transformFor } from "./spin.js";

/** The flags that steer a forward transform. */
export interface AnalysisOptions {
  readonly passes?: number;
  readonly allowIllConditioned?: boolean;
}

/** The coefficients of samples in the grid's order. Polarisation comes out as T (if it went in), E and B. */
export function analyse(context: Context, samples: Signals, grid: Grid, field: Field, flags: AnalysisOptions): Signals {
  const options = { passes: flags.passes, allowIllConditioned: flags.allowIllConditioned };
  const checked = <Result>(transform: Transform, work: () => Result): Result => {
    if (!options.allowIllConditioned) requireWellConditioned(transform, "transform these samples");
    const result = explainingConvergence(transform, work);
    warnOfNoise(context, transform);
    return result;
  };

  const { values, complex, signals, names } = samples;
  if (!field.polarization) {
    const transform = transformFor(grid, field.spin, { ...options, real: !complex });
    return { values: checked(transform, () => transform.forward(values, { signals })), complex, signals, names };
  }

  requireRoomForSpin(grid, field.spin);
  const { pair, temperature } = field.polarization;
  const parts = splitSignals(samples);
  const polarization = createPolarizationTransform(grid, options);
  const { e, b } = checked(polarization.spinTransform, () =>
    polarization.forward({ q: parts[pair[0]], u: parts[pair[1]] }),
  );
  if (temperature === undefined) return namedSignals({ E: e, B: b }, true);
  const scalar = createTransform(grid, { ...options, real: true });
  if (!options.allowIllConditioned) requireWellConditioned(scalar, "transform these samples");
  return namedSignals({ T: realToComplex(scalar.forward(parts[temperature])), E: e, B: b }, true);
}
