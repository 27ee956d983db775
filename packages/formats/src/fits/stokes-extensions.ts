// HEALPix's cut-sky files hold T, Q and U in an extension each, beside their own pixel numbers, hits and errors.
import { checkNumberCount } from "../bytes/limits.js";
import type { SamplesDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import type { Extension } from "./extensions.js";
import { isAuxiliary, stokesName } from "./map-fields.js";
import type { FitsReadOptions } from "./options.js";
import { type MapTable, mapDocument } from "./read-map.js";
import { isNumeric, tableLayout } from "./table-layout.js";

/** The one Stokes parameter that an extension holds, if that is all. `first` is the file's first map. */
export function soleParameter(extension: Extension, first: Extension): string | undefined {
  const { header } = extension;
  const signals = tableLayout(header).columns.filter(
    (column) => isNumeric(column) && !isAuxiliary(column) && column.name.toUpperCase() !== "PIXEL",
  );
  if (signals.length !== 1) return undefined;
  if (signals[0].name.toUpperCase() !== "SIGNAL") return stokesName(signals[0].name);
  const byPlace = first.header.word("POLAR") === "T" ? "TQU"[extension.number - first.number] : undefined;
  return stokesName(header.text("EXTNAME") ?? "") ?? byPlace;
}

/** The tables of T, Q and U as one map. A pixel that only some of them list is missing from the others. */
export function joinParameters(tables: readonly MapTable[], options: FitsReadOptions): SamplesDocument<ArrayBuffer> {
  const [first] = tables;
  for (const { extension, pixels } of tables) {
    if (pixels.nside === first.pixels.nside && pixels.ordering === first.pixels.ordering) continue;
    throw new FormatError(
      `T, Q and U must share their NSIDE and ORDERING, but ${extension.header.name} differs from ${first.extension.header.name}.`,
      { setting: ["hdu", "with the number of one"] },
    );
  }
  const lists = tables.map(
    ({ listed, pixels }) => listed ?? new Float64Array(pixels.count).map((_, i) => pixels.first + i),
  );
  const isShared = lists.every(
    (list) => list.length === lists[0].length && list.every((pixel, i) => pixel === lists[0][i]),
  );
  const listed = isShared ? lists[0] : unionOf(lists);
  checkNumberCount((tables.length + 2) * listed.length, options);
  const values = new Float64Array(tables.length * listed.length).fill(Number.NaN);
  for (const [k, list] of lists.entries()) {
    for (let i = 0; i < list.length; i++) {
      values[k * listed.length + (isShared ? i : placeIn(listed, list[i]))] = tables[k].values[i];
    }
  }
  const [names, units] = [tables.flatMap((table) => table.names), tables.flatMap((table) => table.units)];
  return mapDocument({ ...first, listed, values, names, units }, options);
}

function unionOf(lists: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  lists.reduce((offset, list) => {
    all.set(list, offset);
    return offset + list.length;
  }, 0);
  return all.sort().filter((pixel, i) => pixel !== all[i - 1]);
}

function placeIn(sorted: Float64Array, pixel: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < pixel) low = middle + 1;
    else high = middle;
  }
  return low;
}
