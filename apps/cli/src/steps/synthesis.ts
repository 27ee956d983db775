import type { Signals } from "@optisphere/formats";
import type { Grid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { complexToReal } from "@optisphere/spectral";
import { createPolarizationTransform } from "@optisphere/spin-sht";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import type { Input } from "../io/input.js";
import { withProgressBar } from "../io/progress-bar.js";
import type { ThreadsOptions } from "../options/threads.js";
import { namedSignals, splitSignals } from "./batches.js";
import { complexCoefficients, transformCoefficients } from "./coefficients.js";
import type { Field, PolarizationColumns } from "./field.js";
import { requireRoomForSpin, requireZeroLowDegrees } from "./spin.js";
import { withThreads } from "./threads.js";

/** The samples of a file's coefficients. Polarisation comes out as T (if it went in), Q and U. */
export async function synthesize(
  context: Context,
  input: Input<"coefficients">,
  grid: Grid,
  field: Field,
  { threads }: ThreadsOptions,
): Promise<Signals> {
  const { spin, polarization } = field;
  requireRoomForSpin(grid, spin);
  const coefficients = (spin === 0 ? transformCoefficients : complexCoefficients)(input, grid.bandLimit);
  try {
    requireZeroLowDegrees(input, field);
    if (polarization) return stokesSamples(coefficients, grid, polarization);
    const { values, complex, signals } = coefficients;
    const samples = await withThreads(grid, { spin, real: !complex, signals, threads }, (transform) =>
      withProgressBar(context.io.stderr, "inverse", (watch) => transform.inverse(values, { signals, ...watch })),
    );
    return { ...coefficients, values: samples };
  } catch (error) {
    throw errorAt(input.source, error);
  }
}

function stokesSamples(coefficients: Signals, grid: Grid, { pair, temperature }: PolarizationColumns): Signals {
  const parts = splitSignals(coefficients);
  const { q, u } = createPolarizationTransform(grid).inverse({ e: parts[pair[0]], b: parts[pair[1]] });
  if (temperature === undefined) return namedSignals({ Q: q, U: u }, false);
  const t = createTransform(grid, { real: true }).inverse(complexToReal(parts[temperature]));
  return namedSignals({ T: t, Q: q, U: u }, false);
}
