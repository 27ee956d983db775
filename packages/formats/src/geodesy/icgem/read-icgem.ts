import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { FormatError } from "../../format-error.js";
import { requireUncut } from "../completeness.js";
import { forEachFilledLine, warnOfOpenEnd } from "../fields.js";
import { HarmonicTable } from "../harmonic-table.js";
import { modelDocument } from "../model.js";
import type { ModelReadOptions } from "../options.js";
import { HeaderLines, type IcgemHeader, missingEnd } from "./icgem-header.js";
import { parseIcgemRow } from "./icgem-row.js";
import { TimeTerms } from "./time-terms.js";

/** The key, l, m, C and S. */
const BARE_WIDTH = 5;

/** Reads an ICGEM model, at one epoch if it changes with time. */
export async function readIcgem(
  source: ByteChunks,
  options: ModelReadOptions = {},
): Promise<CoefficientsDocument<ArrayBuffer>> {
  const table = new HarmonicTable(options);
  const timeTerms = new TimeTerms(table, options);
  const headerLines = new HeaderLines();
  let header: IcgemHeader | undefined;
  let width = 0;
  let endsInValue = false;

  const openEnd = await forEachFilledLine(source, options, (text, line) => {
    const fields = text.split(/\s+/);
    if (header === undefined) {
      if (/^end_of_head/i.test(text)) header = headerLines.finish(options);
      else headerLines.add(fields, line);
    } else if (!text.startsWith("#")) {
      const row = parseIcgemRow(fields, line, header.intervals);
      endsInValue = fields.length === BARE_WIDTH || row.period !== undefined;
      if (row.key === "gfc" || row.key === "trnd")
        checkWidth(fields.length, Math.min(width, BARE_WIDTH + header.sigmas), line);
      if (row.key === "gfc") {
        width = fields.length;
        table.setPair(row.term, row.c, row.s, line);
      } else timeTerms.add(row);
    }
  });
  if (header === undefined) throw missingEnd();

  const epoch = timeTerms.apply() ?? header.details.epoch;
  requireUncut(table, header.degree, options);
  if (openEnd && endsInValue) warnOfOpenEnd(options);
  if (!table.has(0, 0) && header.details.productType === undefined) {
    options.onWarning?.("There is no row for degree 0. C(0,0) is taken as 1, as in any gravity field.");
    table.values[0] = 1;
  }
  return modelDocument(table, { convention: header.convention, condonShortley: false }, { ...header.details, epoch });
}

/** A row that lacks its standard deviations may have lost the end of S too. */
function checkWidth(found: number, expected: number, line: number): void {
  if (found >= expected) return;
  throw new FormatError(
    `Expected ${expected} fields, as in the rows above, but found ${found}. Is the file cut short?`,
    {
      line,
    },
  );
}
