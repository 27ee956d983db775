// Lets work on coefficients take samples: there by the forward transform, and back to the same points.
import type { CoefficientsDocument, SamplesDocument } from "@optisphere/formats";
import { forwardWithLayout } from "../analysis/forward.js";
import { joinSignals, splitSignals } from "../documents/batches.js";
import { fieldOf } from "../documents/field.js";
import type { Input } from "../documents/input.js";
import { located, notice } from "../messages/notice.js";
import { type FieldOptions, optionsFor } from "../options.js";
import { inverse } from "../synthesis/inverse.js";

/** The options of a workflow that takes samples as well as coefficients. */
export interface SamplesOptions extends FieldOptions {
  /** For samples, the band limit of their transform. By default the highest that their points fix. */
  readonly bandLimit?: number;
  /** Counts missing samples as 0, with a warning. */
  readonly zeroMissing?: boolean;
}

/** Samples after a `change` to their coefficients, in the same rows and columns. `keepsGaps` if nothing moves. */
export async function changeSamples(
  samples: Input<"samples">,
  { keepsGaps, ...options }: SamplesOptions & { readonly keepsGaps: boolean },
  change: (coefficients: Input<"coefficients">) => Promise<CoefficientsDocument>,
): Promise<SamplesDocument> {
  const found = await forwardWithLayout(samples, optionsFor("forward", options), "checked");
  options.onNote?.(notice("grid", located(samples, found.summary)));
  const changed = await change({ ...found.document, source: samples.source });
  const { document: whole } = await inverse(changed, { ...optionsFor("evaluate", options), grid: found.grid });

  const { polarization } = fieldOf(samples, options);
  // Polarisation comes back as T, Q and U, whatever the order of the columns.
  const columns = polarization && [polarization.temperature ?? [], polarization.pair].flat();
  const results = splitSignals(whole);
  const [width, resultWidth] = [samples, whole].map(({ complex }) => (complex ? 2 : 1));
  const parts = splitSignals(samples).map((given, signal) => {
    const result = results[columns?.indexOf(signal) ?? signal];
    const part = new Float64Array(given.length);
    for (let row = 0; row < found.sampleIndex.length; row++) {
      for (let i = 0; i < resultWidth; i++) part[width * row + i] = result[resultWidth * found.sampleIndex[row] + i];
    }
    return keepsGaps ? part.map((value, i) => (Number.isNaN(given[i]) ? NaN : value)) : part;
  });
  const { source: _, ...document } = samples;
  const metadata = { ...samples.metadata, spin: whole.metadata.spin, details: changed.metadata.details };
  return { ...document, values: joinSignals(parts), metadata };
}
