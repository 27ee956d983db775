import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { requireComplete } from "../completeness.js";
import { requestedEpoch } from "../epoch.js";
import { forEachFilledLine, headLines, numberIn, splitFields, warnOfOpenEnd } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import type { ModelFormat } from "../model.js";
import { modelDocument } from "../model.js";
import type { ModelReadOptions } from "../options.js";
import { MODEL_READ_OPTIONS } from "../options.js";
import {
  type Blend,
  blendRow,
  epochWithin,
  GAUSS_BASIS,
  IGRF_DETAILS,
  parseTimes,
  piecewiseBlend,
} from "./snapshots.js";

const HEADER = /^g\/h[\s,]+n[\s,]+m[\s,]+\d/i;
/** The last column, of change per year, is headed "2025-30" or "SV", and holds for five years. */
const FORECAST = /^(?:\d{4}(?:\.0)?-\d+|SV)$/i;
const FORECAST_YEARS = 5;
/** The IGRF has had this degree since the epoch 2000. */
const DEGREE = 13;

interface Columns {
  readonly count: number;
  readonly epoch: number;
  readonly blend: Blend;
  readonly lastTime: number;
}

function readColumns(labels: readonly string[], line: number, options: ModelReadOptions): Columns {
  const forecast = labels.length > 1 && FORECAST.test(labels[labels.length - 1]);
  const times = parseTimes(forecast ? labels.slice(0, -1) : labels, line);
  const last = times.length - 1;
  const lastTime = times[last];
  const epoch = epochWithin(requestedEpoch(options), times[0], lastTime + (forecast ? FORECAST_YEARS : 0));
  const columns = { count: labels.length, epoch, lastTime };
  if (epoch < lastTime) return { ...columns, blend: piecewiseBlend(times, epoch, 2, 1) };
  const change: Blend = epoch > lastTime ? [[last + 1, epoch - lastTime]] : [];
  return { ...columns, blend: [[last, 1], ...change] };
}

async function readIgrf(
  source: ByteChunks,
  options: ModelReadOptions = {},
): Promise<CoefficientsDocument<ArrayBuffer>> {
  const table = new HarmonicTable(options);
  let columns: Columns | undefined;

  const openEnd = await forEachFilledLine(source, options, (text, line) => {
    if (text.startsWith("#")) return;
    const fields = splitFields(text);
    if (columns === undefined) {
      if (HEADER.test(text)) columns = readColumns(fields.slice(3), line, options);
      return;
    }
    const [l, m] = [numberIn(fields[1], "n", line), numberIn(fields[2], "m", line)];
    checkTerm(l, m, line);
    if (fields[0] !== "g" && (fields[0] !== "h" || m === 0)) {
      throw new FormatError(`Expected g, or h with m above 0, but found ${excerpt(text)}.`, { line });
    }
    table.set(l, fields[0] === "g" ? m : -m, blendRow(fields.slice(3), columns.count, columns.blend, line), line);
  });
  if (columns === undefined) throw new FormatError('Expected a header such as "g/h n m 1900.0 …", but found none.');
  requireComplete(table);
  if (table.degree < DEGREE && columns.lastTime >= 2000) {
    options.onWarning?.(
      `The IGRF has degree ${DEGREE}, but the rows stop at ${table.degree}: the file is trimmed or cut short.`,
    );
  }
  const last = columns.count - 1;
  if (openEnd && columns.blend.some(([column]) => column === last)) warnOfOpenEnd(options);
  return modelDocument(table, GAUSS_BASIS, { modelname: "IGRF", ...IGRF_DETAILS, epoch: columns.epoch });
}

/**
 * The IGRF's table of rows `g|h n m …`, read at `epoch`. Its name ends in .txt, so it is known by its header.
 *
 * @inlineType ModelFormat
 * @example
 * const field = await igrfFormat.read(createReadStream("igrf14coeffs.txt"), { epoch: "2026-07-01" });
 */
export const igrfFormat: ModelFormat = /* @__PURE__ */ defineFormat({
  name: "igrf",
  extensions: [],
  readOptions: MODEL_READ_OPTIONS,
  detect: (head: Uint8Array): boolean => headLines(head).some((text) => HEADER.test(text)),
  read: readIgrf,
});
