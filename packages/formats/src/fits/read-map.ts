import { healpixPoints } from "@optisphere/sampling";
import { checkNumberCount } from "../bytes/limits.js";
import type { SamplesDocument } from "../document.js";
import { asFormatError, FormatError } from "../format-error.js";
import { isMissing } from "../signals.js";
import { readMetadata, statedText } from "./details.js";
import type { Extension } from "./extensions.js";
import { chooseFields, followsU, isAuxiliary, type MapField, stokesName } from "./map-fields.js";
import { type MapPixels, mapPixels, repeatedPixel } from "./map-pixels.js";
import type { FitsReadOptions } from "./options.js";
import { readColumns } from "./read-columns.js";
import { tableLayout } from "./table-layout.js";

/** The signals of one extension, with NaN for a missing pixel. */
export interface MapTable {
  readonly extension: Extension;
  readonly pixels: MapPixels;
  /** The pixels' numbers, with explicit indexing. */
  readonly listed?: Float64Array;
  readonly values: Float64Array<ArrayBuffer>;
  readonly names: readonly string[];
  readonly units: readonly (string | undefined)[];
  /** The file has the IAU's sign of U, and nothing tells whether one of these signals is U. */
  readonly keepsIauSign: boolean;
}

/** Where an extension stands among those of a file that has one for each Stokes parameter. */
export interface MapPlace {
  /** What its column SIGNAL is. */
  readonly parameter?: string;
  /** The first map, whose POLCCONV serves those that state none. */
  readonly first?: Extension;
}

/** Reads a HEALPix map as samples at its pixel centres, in the file's order. */
export async function readMap(
  extension: Extension,
  options: FitsReadOptions,
  place: MapPlace = {},
): Promise<SamplesDocument<ArrayBuffer>> {
  return mapDocument(await readMapTable(extension, options, place), options);
}

export async function readMapTable(extension: Extension, options: FitsReadOptions, place: MapPlace): Promise<MapTable> {
  const { header } = extension;
  const layout = tableLayout(header);
  const pixels = mapPixels(extension, layout, options);
  const { count, index } = pixels;
  const fields = chooseFields(header, pixels.columns, options, place.parameter);
  checkNumberCount((fields.length + 2) * count, options);
  const columns = fields.map(({ column }) => column);
  const cells = await readColumns(extension, layout, index ? [...columns, index] : columns);
  const values = cells.subarray(0, fields.length * count);
  const listed = index && cells.subarray(values.length);
  const twice = listed && repeatedPixel(listed);
  if (twice !== undefined) throw new FormatError(`The map lists pixel ${twice} more than once. Keep one row for it.`);
  const bad = header.word("BAD_DATA") === "NAN" ? undefined : header.number("BAD_DATA");
  const signed = fields.filter((field) => followsU(field, header, pixels.columns, place.parameter));
  for (const [k, field] of fields.entries()) {
    const signal = values.subarray(k * count, (k + 1) * count);
    markMissing(signal, bad, field.column.name);
    if (signed.includes(field) && isIau(extension, place)) {
      for (let i = 0; i < count; i++) signal[i] = -signal[i];
      options.onWarning?.(`POLCCONV is IAU, so ${field.name} was negated to HEALPix's convention.`);
    }
  }
  const keepsIauSign = signed.length === 0 && fields.some(isUnknown) && conventionOf(extension, place) === "IAU";
  if (keepsIauSign) {
    options.onWarning?.("POLCCONV is IAU, but no field is known to be U, so none was negated. Give it as U=COLUMN.");
  }
  const units = columns.map(({ number }) => statedText(extension, `TUNIT${number}`));
  return { extension, pixels, listed, values, names: fields.map(({ name }) => name), units, keepsIauSign };
}

const isUnknown = ({ name, column }: MapField): boolean => stokesName(name) === undefined && !isAuxiliary(column);

export function mapDocument(table: MapTable, options: FitsReadOptions): SamplesDocument<ArrayBuffer> {
  const { extension, listed, values, names, units } = table;
  const { nside, ordering, count, first } = table.pixels;
  const pixels = listed ?? (count < 12 * nside ** 2 ? new Float64Array(count).map((_, i) => first + i) : undefined);
  const points = asFormatError(() => healpixPoints(nside, { ordering, pixels }));
  const stated = readMetadata(extension, units, options);
  const metadata = table.keepsIauSign ? { ...stated, details: { ...stated.details, polcconv: "IAU" } } : stated;
  return { kind: "samples", points, values, complex: false, signals: names.length, names, metadata };
}

/** The marker may have passed through single precision, whatever the column's type. */
function markMissing(signal: Float64Array, bad: number | undefined, name: string): void {
  const single = bad === undefined ? undefined : Math.fround(bad);
  for (let i = 0; i < signal.length; i++) {
    if (signal[i] === bad || signal[i] === single || isMissing(signal[i])) signal[i] = Number.NaN;
    else if (!Number.isFinite(signal[i])) {
      throw new FormatError(`${name} is ${signal[i]} at index ${i}. Set such pixels to NaN or -1.6375e30.`);
    }
  }
}

function conventionOf(extension: Extension, { first = extension }: MapPlace): string {
  return (statedText(extension, "POLCCONV") ?? statedText(first, "POLCCONV"))?.toUpperCase() ?? "COSMO";
}

function isIau(extension: Extension, place: MapPlace): boolean {
  const convention = conventionOf(extension, place);
  if (convention === "COSMO" || convention === "IAU") return convention === "IAU";
  throw extension.header.fault("POLCCONV", "COSMO or IAU");
}
