import { recognizeHealpix } from "@optisphere/sampling";
import type { SamplesDocument } from "../document.js";
import { FormatError } from "../format-error.js";
import { MISSING_MARKER } from "../signals.js";
import { metadataKeywords } from "./details.js";
import { repeatedPixel } from "./map-pixels.js";
import { orderSignals } from "./signal-order.js";
import { type OutputColumn, writeTable } from "./write-table.js";

/** With the column of pixel numbers, this is the most that a table may have. */
const MAX_SIGNALS = 998;
const COLUMN_NAMES: Readonly<Record<string, string>> = { T: "TEMPERATURE", Q: "Q_POLARISATION", U: "U_POLARISATION" };

/** The table of a HEALPix map, with explicit indexing unless it has every pixel. */
export function writeMap(document: SamplesDocument): Iterable<Uint8Array<ArrayBuffer>> {
  const { points, signals, complex, metadata } = document;
  const { isPolarized, ordered } = orderSignals(document, ["Q", "U"]);
  if (complex) throw new FormatError("A HEALPix map is real, but these samples are complex. Use CSV.");
  if (signals > MAX_SIGNALS) throw new FormatError(`A map holds ${MAX_SIGNALS} signals at most, but got ${signals}.`);
  const found = recognizeHealpix(points);
  if (!found) {
    throw new FormatError(
      "FITS holds a HEALPix map, but the points are not the centres of its pixels. Ask for the values at an nside, or use CSV.",
    );
  }
  const { nside, ordering, pixels } = found;
  const twice = repeatedPixel(pixels);
  if (twice !== undefined) throw new FormatError(`Pixel ${twice} has two samples, but a map holds one. Use CSV.`);
  const isWhole = pixels.length === 12 * nside ** 2;
  const columns = ordered.map(({ name, values }, k): OutputColumn => {
    const cells = new Float64Array(values.length);
    for (let i = 0; i < cells.length; i++) {
      cells[isWhole ? pixels[i] : i] = Number.isNaN(values[i]) ? MISSING_MARKER : values[i];
    }
    const title = isPolarized ? COLUMN_NAMES[name ?? ""] : name;
    return { name: title ?? `COLUMN_${k + 1}`, type: "D", unit: metadata.details?.units, cells };
  });
  return writeTable(isWhole ? columns : [{ name: "PIXEL", type: "J", cells: pixels }, ...columns], {
    PIXTYPE: "HEALPIX",
    ORDERING: ordering.toUpperCase(),
    NSIDE: nside,
    ...(isWhole && { FIRSTPIX: 0, LASTPIX: pixels.length - 1 }),
    INDXSCHM: isWhole ? "IMPLICIT" : "EXPLICIT",
    OBJECT: isWhole ? "FULLSKY" : "PARTIAL",
    BAD_DATA: MISSING_MARKER,
    POLAR: isPolarized,
    POLCCONV: metadata.details?.polcconv === "IAU" ? "IAU" : isPolarized ? "COSMO" : undefined,
    ...metadataKeywords(metadata, !isPolarized && signals > 1),
  });
}
