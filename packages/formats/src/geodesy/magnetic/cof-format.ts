// NOAA's coefficient files. The World Magnetic Model has one block of rows and ends in a line of nines. The IGRF, as
// the Geomag program takes it, has a block for each epoch, and rates only in the last.
import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { CUT_SHORT, requireComplete } from "../completeness.js";
import { requestedEpoch } from "../epoch.js";
import { forEachFilledLine, headLines, numberIn, parseFortran } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import { type ModelFormat, modelDocument } from "../model.js";
import { MODEL_READ_OPTIONS, type ModelReadOptions } from "../options.js";
import { epochWithin, GAUSS_BASIS, IGRF_DETAILS } from "./snapshots.js";

const WMM_YEARS = 5;
const END = /^9{8,}$/;

interface Header {
  readonly name: string;
  readonly epoch: number;
  /** The years that it holds for. In Geomag's form, the World Magnetic Model starts before its epoch. */
  readonly from: number;
  readonly until: number;
  /** The World Magnetic Model states none. */
  readonly degree?: number;
  readonly hasRates: boolean;
}

interface Block extends Header {
  readonly field: HarmonicTable;
  readonly rates: HarmonicTable;
}

/** `epoch name date`, or `name epoch degree degree-of-rates 0 from until …`. */
function parseHeader(fields: readonly string[]): Header | undefined {
  const [first, second, degree, rateDegree, , from, until] = fields.map(parseFortran);
  if (first !== undefined) {
    if (second !== undefined || fields.length < 2 || first < 1000 || first > 3000) return undefined;
    return { name: fields[1], epoch: first, from: first, until: first + WMM_YEARS, hasRates: true };
  }
  if (second === undefined || degree === undefined || rateDegree === undefined) return undefined;
  if (from === undefined || until === undefined || until < second) return undefined;
  const hasRates = rateDegree > 0;
  return { name: fields[0], epoch: second, from: hasRates ? Math.min(from, second) : second, until, degree, hasRates };
}

function addRow({ field, rates }: Block, fields: readonly string[], line: number): void {
  const [l, m, g, h, gRate, hRate] = ["n", "m", "g", "h", "the rate of g", "the rate of h"].map((name, i) =>
    numberIn(fields[i], name, line),
  );
  checkTerm(l, m, line);
  field.setPair([l, m], g, h, line);
  rates.setPair([l, m], gRate, hRate, line);
}

/** Follows the rates of `before`, or else a straight line to `after`. Degrees that one of the two lacks are zero. */
function fieldAt(epoch: number, before: Block, after: Block | undefined): HarmonicTable {
  const years = epoch - before.epoch;
  const [start, rates] = [before.field.values, before.rates.values];
  if (years === 0 || before.hasRates || after === undefined) {
    for (let i = 0; i < start.length; i++) start[i] += years * rates[i];
    return before.field;
  }
  const [end, share] = [after.field.values, years / (after.epoch - before.epoch)];
  const table = end.length > start.length ? after.field : before.field;
  table.values.set(table.values.map((_, i) => (1 - share) * (start[i] ?? 0) + share * (end[i] ?? 0)));
  return table;
}

async function readCof(source: ByteChunks, options: ModelReadOptions = {}): Promise<CoefficientsDocument<ArrayBuffer>> {
  const wanted = requestedEpoch(options);
  // Only the blocks on either side of the epoch are kept.
  const blocks: { firstEpoch?: number; before?: Block; after?: Block; last?: Block } = {};
  let ended = false;

  const openEnd = await forEachFilledLine(source, options, (text, line) => {
    if (text.startsWith("#")) return;
    if (END.test(text)) ended = true;
    // A cut may leave a few nines of the second closing line.
    if (ended && /^9+$/.test(text)) return;
    if (ended) throw new FormatError(`Expected nothing after the line of nines, but found ${excerpt(text)}.`, { line });
    const fields = text.split(/\s+/);
    const [header, { last }] = [parseHeader(fields), blocks];
    if (header === undefined) {
      if (last !== undefined) return addRow(last, fields, line);
      throw new FormatError(`Expected a header such as "2025.0 WMM-2025", but found ${excerpt(text)}.`, { line });
    }
    if (last !== undefined) requireComplete(last.field, last);
    if (last !== undefined && header.epoch <= last.epoch) {
      throw new FormatError(`The epochs must rise, but ${header.epoch} follows ${last.epoch}.`, { line });
    }
    blocks.last = { ...header, field: new HarmonicTable(options), rates: new HarmonicTable(options) };
    blocks.firstEpoch ??= header.from;
    if (wanted !== undefined && (blocks.before ? header.epoch : header.from) <= wanted) blocks.before = blocks.last;
    else blocks.after ??= blocks.last;
  });

  const { last, before = last, after, firstEpoch = 0 } = blocks;
  if (last === undefined || before === undefined) throw new FormatError(`The file has no header. ${CUT_SHORT}`);
  requireComplete(last.field, last);
  if (last.degree === undefined && !ended) throw new FormatError(`The closing line of nines is missing. ${CUT_SHORT}`);
  if (!last.hasRates && last.until > last.epoch) {
    throw new FormatError(`${excerpt(last.name)} has no rates, and no later model follows it. ${CUT_SHORT}`);
  }
  if (openEnd && !ended) {
    options.onWarning?.("The last line has no line break. If the file was cut short, its last rate may be wrong.");
  }
  const epoch = epochWithin(wanted, firstEpoch, last.until);
  return modelDocument(fieldAt(epoch, before, after), GAUSS_BASIS, { modelname: before.name, ...IGRF_DETAILS, epoch });
}

function looksLikeCof(head: Uint8Array): boolean {
  const [header = [], row = []] = headLines(head)
    .filter((text) => !text.startsWith("#"))
    .map((text) => text.split(/\s+/));
  return parseHeader(header) !== undefined && row[0] === "1" && row[1] === "0" && row.length >= 6;
}

/**
 * The World Magnetic Model and the IGRF as .COF files, read at `epoch`: Schmidt semi-normalised, in nT.
 *
 * @inlineType ModelFormat
 * @example
 * const field = await cofFormat.read(createReadStream("WMM.COF"), { epoch: 2027 });
 */
export const cofFormat: ModelFormat = /* @__PURE__ */ defineFormat({
  name: "cof",
  extensions: [".cof"],
  readOptions: MODEL_READ_OPTIONS,
  detect: looksLikeCof,
  read: readCof,
});
