import { healpixPoints, type Points } from "@optisphere/sampling";
import { checkNumberCount } from "../bytes/limits.js";
import type { SamplesDocument } from "../document.js";
import { asFormatError, FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import { readMetadata, statedText } from "./details.js";
import type { Extension } from "./extensions.js";
import { chooseFields } from "./map-fields.js";
import { type MapPixels, mapPixels, repeatedPixel } from "./map-pixels.js";
import type { FitsReadOptions } from "./options.js";
import { readColumns } from "./read-columns.js";
import { tableLayout } from "./table-layout.js";

/** Reads a HEALPix map as samples at its pixel centres, in the file's order. */
export async function readMap(extension: Extension, options: FitsReadOptions): Promise<SamplesDocument<ArrayBuffer>> {
  const layout = tableLayout(extension.header);
  const pixels = mapPixels(extension, layout, options);
  const { count, index } = pixels;
  const fields = chooseFields(extension.header, pixels.columns, options);
  checkNumberCount((fields.length + 2) * count, options);
  const columns = fields.map(({ column }) => column);
  const cells = await readColumns(extension, layout, index ? [...columns, index] : columns);
  const values = cells.subarray(0, fields.length * count);
  const bad = extension.header.word("BAD_DATA") === "NAN" ? undefined : extension.header.number("BAD_DATA");
  for (const [k, { column, name }] of fields.entries()) {
    const signal = values.subarray(k * count, (k + 1) * count);
    markMissing(signal, column.type === "E" && bad !== undefined ? Math.fround(bad) : bad, column.name);
    if (name.toUpperCase() === "U" && isIau(extension)) {
      for (let i = 0; i < count; i++) signal[i] = -signal[i];
      options.onWarning?.("POLCCONV is IAU, so U was negated to HEALPix's convention.");
    }
  }
  const units = columns.map(({ number }) => statedText(extension, `TUNIT${number}`));
  return {
    kind: "samples",
    points: pointsOf(pixels, index && cells.subarray(values.length)),
    values,
    complex: false,
    signals: fields.length,
    names: fields.map(({ name }) => name),
    metadata: readMetadata(extension, units, options),
  };
}

function markMissing(signal: Float64Array, bad: number | undefined, name: string): void {
  for (let i = 0; i < signal.length; i++) {
    if (signal[i] === bad || isMissing(signal[i])) signal[i] = Number.NaN;
    else if (!Number.isFinite(signal[i])) {
      throw new FormatError(`${name} is ${signal[i]} at index ${i}. Set such pixels to NaN or -1.6375e30.`);
    }
  }
}

function isIau(extension: Extension): boolean {
  const convention = statedText(extension, "POLCCONV")?.toUpperCase() ?? "COSMO";
  if (convention === "COSMO" || convention === "IAU") return convention === "IAU";
  throw extension.header.fault("POLCCONV", "COSMO or IAU");
}

function pointsOf({ nside, ordering, count, first }: MapPixels, listed?: Float64Array): Points {
  const twice = listed && repeatedPixel(listed);
  if (twice !== undefined) throw new FormatError(`The map lists pixel ${twice} more than once. Keep one row for it.`);
  const pixels = listed ?? (count < 12 * nside ** 2 ? new Float64Array(count).map((_, i) => first + i) : undefined);
  return asFormatError(() => healpixPoints(nside, { ordering, pixels }));
}
