import { ByteReader } from "../bytes/byte-reader.js";
import { gunzip, isGzip } from "../bytes/gzip.js";
import type { CoefficientsDocument, SamplesDocument } from "../document.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { counted } from "../text/words.js";
import { type Extension, extensionsOf } from "./extensions.js";
import { isMap } from "./map-pixels.js";
import type { FitsReadOptions } from "./options.js";
import { type AlmTable, almDocument, isAlm, readAlmTable } from "./read-alm.js";
import { type MapTable, mapDocument, readMapTable } from "./read-map.js";
import { joinParameters, soleParameter } from "./stokes-extensions.js";
import { isBinaryTable } from "./table-layout.js";

/** Bytes inflate to doubles too, so a small compressed file is held to 512 MiB of those. */
const MAX_COMPRESSED_NUMBERS = 2 ** 26;

/** Runs `task` on the extensions of a file that may be compressed, with the limits that suit it, and closes it. */
export async function withExtensions<Result>(
  source: ByteChunks,
  options: FitsReadOptions,
  task: (extensions: AsyncIterable<Extension>, options: FitsReadOptions) => Promise<Result>,
): Promise<Result> {
  const outer = new ByteReader(source);
  const reader = new ByteReader(gunzip(outer.rest()));
  try {
    const maxNumbers = options.maxNumbers ?? (isGzip(await outer.peek(2)) ? MAX_COMPRESSED_NUMBERS : undefined);
    return await task(extensionsOf(reader, options), { ...options, maxNumbers });
  } finally {
    await reader.close();
  }
}

export function contentOf(extension: Extension): "map" | "alm" | undefined {
  if (!isBinaryTable(extension.header)) return undefined;
  if (isAlm(extension.header)) return "alm";
  return isMap(extension) ? "map" : undefined;
}

/** The first map, with any Q and U after it, or all tables of coefficients, whichever comes first, or else the one extension asked for. */
export async function readFirstContent(
  extensions: AsyncIterable<Extension>,
  options: FitsReadOptions,
): Promise<SamplesDocument<ArrayBuffer> | CoefficientsDocument<ArrayBuffer>> {
  const { hdu } = options;
  const tables: AlmTable[] = [];
  const unread: number[] = [];
  const maps: MapTable[] = [];
  let first: Extension | undefined;
  let [count, held] = [0, 0];
  for await (const extension of extensions) {
    count++;
    const content = contentOf(extension);
    if (content === "map") first ??= extension;
    if (content === undefined || (hdu ?? count) !== count) continue;
    const parameter = content === "map" ? soleParameter(extension, first ?? extension) : undefined;
    if (content === "alm" && maps.length === 0) {
      tables.push(await readAlmTable(extension, held, options));
      held += 3 * tables[tables.length - 1].index.length;
    } else if (tables.length === 0 && (maps.length === 0 || comesNext(maps, parameter, options))) {
      // That the hits and errors are left out is said once.
      const onWarning = (text: string): void => {
        if (maps.length === 0 || text.startsWith("POLCCONV")) options.onWarning?.(text);
      };
      maps.push(await readMapTable(extension, { ...options, onWarning }, { parameter, first }));
    } else unread.push(count);
  }
  if (maps.length === 2) {
    if (first?.header.word("POLAR") === "T") {
      throw new FormatError("The file has extensions for T and Q, but none for U. It may be cut short.", {
        setting: ["hdu", "1 for T alone"],
      });
    }
    unread.unshift(...maps.splice(1).map(({ extension }) => extension.number));
  }
  if (unread.length > 0) {
    options.onWarning?.(
      `There is more in extension ${unread.slice(0, 8).join(", ")}. Give its number as the hdu to read it.`,
    );
  }
  if (maps.length > 0) return maps.length === 1 ? mapDocument(maps[0], options) : joinParameters(maps, options);
  if (tables.length > 0) return almDocument(tables, options);
  throw new FormatError(
    `Expected a binary table that is a HEALPix map (with PIXTYPE or ORDERING) or coefficients (index, real, imag), ` +
      `but found none ${hdu === undefined ? "in" : `as number ${hdu} of`} the file's ${counted(count, "extension")}. ` +
      "Images and ASCII tables are not read, and spectra are not a field.",
  );
}

/** Whether an extension that holds only `parameter` is the Q after a lone T, or the U after that. */
function comesNext(maps: readonly MapTable[], parameter: string | undefined, { fields }: FitsReadOptions): boolean {
  return !fields?.length && maps[0].names.join() === "T" && parameter !== undefined && parameter === "TQU"[maps.length];
}
