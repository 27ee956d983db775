// What the keywords of a HEALPix map say about its pixels.

import type { HealpixOrdering } from "@optisphere/sampling";
import { FormatError } from "../format-error.js";
import { statedText } from "./details.js";
import type { Extension } from "./extensions.js";
import type { FitsReadOptions } from "./options.js";
import { type Column, isNumeric, type TableLayout } from "./table-layout.js";

export interface MapPixels {
  readonly nside: number;
  readonly ordering: HealpixOrdering;
  /** How many pixels the table lists. */
  readonly count: number;
  /** The column of pixel numbers, with explicit indexing. */
  readonly index?: Column;
  /** The number of the first pixel, with implicit indexing. */
  readonly first: number;
}

export const isMap = (extension: Extension): boolean =>
  statedText(extension, "PIXTYPE")?.toUpperCase() === "HEALPIX" || statedText(extension, "ORDERING") !== undefined;

function orderingOf(extension: Extension, options: FitsReadOptions): HealpixOrdering {
  const stated = statedText(extension, "ORDERING")?.toUpperCase();
  if (stated === undefined) {
    if (options.ordering) return options.ordering;
    throw new FormatError("The map does not state its ORDERING.", { setting: ["ordering", "ring or nested"] });
  }
  if (!/^(RING|NEST|NESTED)$/.test(stated)) throw extension.header.fault("ORDERING", "RING or NESTED");
  const ordering = stated === "RING" ? "ring" : "nested";
  if ((options.ordering ?? ordering) === ordering) return ordering;
  throw new FormatError(`The map's ORDERING is ${stated}, but ${options.ordering} was asked for. Leave that out.`);
}

function indexColumn({ header }: Extension, { columns }: TableLayout): Column | undefined {
  const scheme = header.word("INDXSCHM");
  if (scheme !== undefined && scheme !== "IMPLICIT" && scheme !== "EXPLICIT") {
    throw header.fault("INDXSCHM", "IMPLICIT or EXPLICIT");
  }
  if (header.count("GRAIN", 0) > 1) throw header.fault("GRAIN", "0 or 1: runs of pixels are not read");
  const looksPartial = header.word("OBJECT") === "PARTIAL" || columns[0]?.name.toUpperCase() === "PIXEL";
  if (scheme === undefined ? !looksPartial : scheme === "IMPLICIT") return undefined;
  if (columns[0] && isNumeric(columns[0])) return columns[0];
  throw header.fault("TFORM1", "numeric, as the first column of a partial map holds pixel numbers");
}

/** The pixels of a map, and the columns that have a number for each. */
export function mapPixels(
  extension: Extension,
  layout: TableLayout,
  options: FitsReadOptions,
): MapPixels & { readonly columns: readonly Column[] } {
  const { header, primary } = extension;
  const index = indexColumn(extension, layout);
  const numeric = layout.columns.filter(isNumeric);
  const columns = numeric.filter((column) => column !== index && column.repeat === numeric[0].repeat);
  const count = layout.rows * (columns[0]?.repeat ?? 0);
  if (count === 0)
    throw new FormatError(`The map in ${header.name} has no values: it needs rows and a numeric column.`);
  const nside = header.number("NSIDE") ?? primary.number("NSIDE") ?? (index ? 0 : Math.sqrt(count / 12));
  if (!Number.isInteger(nside) || nside < 1) throw header.fault("NSIDE", "a whole number from 1");
  const total = 12 * nside ** 2;
  const first = index || count === total ? 0 : header.count("FIRSTPIX", 0);
  const isRange = (): boolean => header.count("LASTPIX", total - 1) === first + count - 1 && first + count <= total;
  if (index ? count > total : count !== total && !isRange()) {
    throw new FormatError(
      `NSIDE ${nside} has ${total} pixels, but ${header.name} holds ${count}. It is damaged, or is not a map.`,
    );
  }
  return { nside, ordering: orderingOf(extension, options), count, index, first, columns };
}

/** The lowest pixel number that is listed more than once, if any. */
export function repeatedPixel(pixels: ArrayLike<number>): number | undefined {
  const sorted = Float64Array.from(pixels).sort();
  return sorted.find((pixel, i) => pixel === sorted[i - 1]);
}
