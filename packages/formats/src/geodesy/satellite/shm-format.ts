import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { requireComplete } from "../completeness.js";
import { parseCompactDate } from "../epoch.js";
import { forEachFilledLine, headLines, numberIn } from "../fields.js";
import { checkTerm, HarmonicTable, placeOf } from "../harmonic-table.js";
import { type ModelFormat, modelDocument } from "../model.js";
import { MODEL_READ_OPTIONS, type ModelReadOptions } from "../options.js";
import { ShmHeader } from "./shm-header.js";
import { DRIFT, Variations } from "./variations.js";

const RECORD = /^(?:GRCOEF|GRCOF2|GRDOTA)\s/;
const PIECEWISE_RECORD = /^(?:G_BIAS|GDRIFT|G(?:COS|SIN)\dA)\s/;
/** Earth's C(2,0) is −4.8e-4. Far less than that is a change of the field, whose degree 0 is not 1. */
const LEAST_FLATTENING = 1e-4;

async function readShm(source: ByteChunks, options: ModelReadOptions = {}): Promise<CoefficientsDocument<ArrayBuffer>> {
  const [header, table, variations] = [new ShmHeader(), new HarmonicTable(options), new Variations(options)];
  let middle: number | undefined;

  await forEachFilledLine(source, options, (text, line) => {
    if (PIECEWISE_RECORD.test(text)) {
      throw new FormatError(`${text.slice(0, 6)} records are not read. Use the model's .gfc form.`, { line });
    }
    if (!RECORD.test(text)) {
      if (table.degree < 0) return header.add(text, line);
      if (/^(?:#|CMMNT)/.test(text)) return;
      throw new FormatError(`Expected GRCOF2, GRCOEF or GRDOTA, but found ${excerpt(text)}. Is the file cut short?`, {
        line,
      });
    }
    const [key, ...fields] = text.split(/\s+/);
    // σC is not kept, but shows that S is whole.
    const [l, m, c, s] = ["l", "m", "C", "S", "σC"].map((name, i) => numberIn(fields[i], name, line));
    checkTerm(l, m, line);
    if (key === "GRDOTA") return variations.add(DRIFT, [l, m], [c, s], parseCompactDate(fields[6] ?? ""), line);
    table.setPair([l, m], c, s, line);
    if (middle !== undefined || l < 2) return;
    const [begin, end] = [fields[6], fields[key === "GRCOF2" ? 7 : 6]].map((date) => parseCompactDate(date ?? ""));
    if (begin !== undefined && end !== undefined) middle = (begin + end) / 2;
  });

  requireComplete(table, header.extent);
  const epoch = variations.apply(table) ?? middle;
  if (!table.has(0, 0) && Math.abs(table.values[placeOf(2, 0)]) > LEAST_FLATTENING) table.values[0] = 1;
  return modelDocument(table, { convention: header.convention, condonShortley: false }, { ...header.details, epoch });
}

function looksLikeShm(head: Uint8Array): boolean {
  const lines = headLines(head);
  if (/^header\s*:$/.test(lines[0] ?? "") && lines.some((text) => /^degree\s*:/.test(text))) return true;
  return /^FIRST\s.*SHM/.test(lines[0] ?? "") || lines.some((text) => RECORD.test(text));
}

/**
 * The SHM form of GRACE, GRACE-FO, CHAMP and GRGS, in which monthly GSM files come. A model with rates is read at
 * `epoch`. For any other, `metadata.details.epoch` is the middle of its data.
 *
 * @inlineType ModelFormat
 * @example
 * const month = await shmFormat.read(createReadStream("GSM-2_2020001-2020031_GRFO_UTCSR_BA01_0600"));
 */
export const shmFormat: ModelFormat = /* @__PURE__ */ defineFormat({
  name: "shm",
  extensions: [".gsm", ".shm"],
  readOptions: MODEL_READ_OPTIONS,
  detect: looksLikeShm,
  read: readShm,
});
