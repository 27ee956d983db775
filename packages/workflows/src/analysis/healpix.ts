// No transform is exact on HEALPix pixels. This is healpy's map2alm: a sum over pixels of equal area w, corrected by
// the same sum of what it leaves: a ← a + w Yᴴ(f − Y a).
import type { Signals } from "@optisphere/formats";
import { type Grid, healpixLayout, recognizeHealpix, sampleCount } from "@optisphere/sampling";
import { type ParallelTransform, unexplainedShare } from "@optisphere/sht-core";
import { joinSignals, splitSignals } from "../documents/batches.js";
import type { Field } from "../documents/field.js";
import { type Input, nameOfRow } from "../documents/input.js";
import { FEWEST_PIXELS } from "../grids/tables.js";
import { withTransform } from "../grids/transform.js";
import { formatPercent } from "../messages/figures.js";
import { notice, WorkflowError } from "../messages/notice.js";
import { wordsOf } from "../messages/wording.js";
import { type FieldOptions, watching } from "../options.js";
import { solveField } from "./measurements.js";

/** A grid, and the place of each of a document's rows among its samples. */
export interface Layout {
  readonly grid: Grid;
  readonly sampleIndex: ArrayLike<number>;
}

/** For each signal, the share of its samples that the coefficients leave unexplained. */
export type Shares = readonly { readonly name: string; readonly share: number }[];

interface MapOptions extends FieldOptions {
  readonly bandLimit?: number;
  readonly passes?: number;
  readonly zeroMissing?: boolean;
}

/** The first sum, and healpy's three iterations. */
const DEFAULT_PASSES = 4;

/** The whole sky under a HEALPix map, by default to lmax = 3·nside − 1. Other samples have none. */
export function layoutOfMap({ points }: Input<"samples">, options: MapOptions): Layout | undefined {
  const map = points.theta.length >= FEWEST_PIXELS ? recognizeHealpix(points) : undefined;
  if (map === undefined) return undefined;
  const most = 3 * map.nside;
  const { bandLimit = most } = options;
  const lmax = (limit: number): string => wordsOf(options).option("lmax", limit - 1);
  if (bandLimit > most) {
    const finding = `A HEALPix map of nside ${map.nside} holds degrees up to ${most - 1}, not ${bandLimit - 1}.`;
    throw new WorkflowError("band-limit", finding, `Use ${lmax(most)} or less.`);
  }
  return healpixLayout(map, bandLimit);
}

/** Every pixel of the sky in RING order, with 0 for those that are missing or not listed, if that is allowed. */
function wholeSky(samples: Input<"samples">, { grid, sampleIndex }: Layout, options: MapOptions): Signals {
  const { complex, signals, names } = samples;
  const width = complex ? 2 : 1;
  const total = sampleCount(grid);
  const isListed = new Uint8Array(total);
  for (let row = 0; row < sampleIndex.length; row++) {
    if (isListed[sampleIndex[row]]++ === 0) continue;
    const advice = `Remove the repeat, or use ${wordsOf(options).call("fit")}.`;
    throw new WorkflowError("grid", `${nameOfRow(samples, row)}: This HEALPix pixel comes twice.`, advice);
  }
  const values = new Float64Array(signals * total * width);
  let fewest = total;
  for (const [signal, part] of splitSignals(samples).entries()) {
    let present = 0;
    for (let row = 0; row < sampleIndex.length; row++) {
      if (Number.isNaN(part[width * row] + part[width * row + width - 1])) continue;
      const place = width * (signal * total + sampleIndex[row]);
      for (let i = 0; i < width; i++) values[place + i] = part[width * row + i];
      present++;
    }
    fewest = Math.min(fewest, present);
  }
  if (fewest < total) reportGaps(fewest, total, samples, options);
  return { values, complex, signals, names };
}

function reportGaps(present: number, total: number, { source }: Input<"samples">, options: MapOptions): void {
  const { call, option } = wordsOf(options);
  const fraction = Number((present / total).toPrecision(4));
  const finding = `${total - present} of ${total} pixels are missing, so the sky fraction is ${fraction}.`;
  if (!options.zeroMissing || present === 0) {
    const advice = `Pass ${option("zeroMissing")} to count them as 0, as healpy does, or use ${call("fit")} to leave them out.`;
    throw new WorkflowError("missing-values", finding, present === 0 ? "Check the map's columns." : advice);
  }
  const effect = `They count as 0, which leaves about ${formatPercent(present / total)} of an even sky's power and mixes the degrees.`;
  options.onWarning?.(notice("missing-values", `${source === undefined ? "" : `${source}: `}${finding} ${effect}`));
}

/**
 * The coefficients of a HEALPix map, as `solveField` gives them. `checks` spends one more transform on the share that
 * they leave unexplained.
 */
export async function analyseMap(
  samples: Input<"samples">,
  layout: Layout,
  field: Field,
  { checks, ...options }: MapOptions & { readonly checks: boolean },
): Promise<{ coefficients: Signals; unexplained: Shares }> {
  const { passes = DEFAULT_PASSES } = options;
  if (!Number.isInteger(passes) || passes < 1)
    throw new RangeError(`passes must be a whole number from 1, but got ${passes}.`);
  const sky = { ...wholeSky(samples, layout, options), points: samples.points };
  const unexplained: Shares[number][] = [];
  const steps = (samples.signals - (field.polarization ? 1 : 0)) * (2 * passes - (checks ? 0 : 1));
  let step = 0;
  const watch = (): ReturnType<typeof watching> => watching(options, "forward", step++, steps);

  async function iterate(transform: ParallelTransform, map: Float64Array, name: string): Promise<Float64Array> {
    const area = (4 * Math.PI) / sampleCount(layout.grid);
    const found = await transform.inverseAdjoint(map, watch());
    for (let i = 0; i < found.length; i++) found[i] *= area;
    const [residual, correction] = [new Float64Array(map.length), new Float64Array(found.length)];
    for (let pass = 1; pass < passes; pass++) {
      await transform.inverse(found, { out: residual, ...watch() });
      for (let i = 0; i < map.length; i++) residual[i] = map[i] - residual[i];
      await transform.inverseAdjoint(residual, { out: correction, ...watch() });
      for (let i = 0; i < found.length; i++) found[i] += area * correction[i];
    }
    if (checks) {
      const fitted = await transform.inverse(found, { out: residual, ...watch() });
      unexplained.push({ name, share: unexplainedShare(transform, map, fitted) });
    }
    return found;
  }

  const coefficients = await solveField(sky, field, (maps, spin) => {
    const { complex, signals, names } = maps;
    return withTransform(layout.grid, { spin, real: !complex, signals }, options, async (transform) => {
      const parts: Float64Array[] = [];
      for (const [signal, map] of splitSignals(maps).entries())
        parts.push(await iterate(transform, map, names?.[signal] || `number ${signal + 1}`));
      return { values: joinSignals(parts), complex, signals, names };
    });
  });
  return { coefficients, unexplained };
}
