import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { CUT_SHORT, requireUncut } from "../completeness.js";
import { forEachFilledLine, headLines, numberIn } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import { type ModelFormat, modelDocument } from "../model.js";
import { MODEL_READ_OPTIONS, type ModelReadOptions } from "../options.js";
import { Drift } from "./drift.js";

const HEADER_LINES = 6;
const CONSTANT_NAMES = /^AE\s+1\/F\s+GM\s+OMEGA/;
/** Fixed columns touch, so a number ends with the two digits of its exponent. */
const NUMBER = /[+-]?\d?\.\d{1,30}[ED][+-]\d\d/gi;
/** l and m have three columns each, and touch from order 100. */
const ROW = /^(?:(\d{1,3}) {1,2}(\d{1,2})|(\d{3})(\d{3}))(DOT|\s)(.*)$/;

/** The first `count` numbers of a text that holds nothing else before them. */
function numbersIn(text: string, count: number, line: number): number[] {
  const fields = text.replace(NUMBER, " $& ").trim().split(/\s+/);
  return Array.from({ length: count }, (_, i) => numberIn(fields[i], "a column", line));
}

interface Header {
  readonly details: { readonly modelname: string; readonly gm: number; readonly radius: number };
  readonly reference: number;
  readonly degree: number;
}

function parseHeader(lines: readonly (readonly [text: string, line: number])[]): Header {
  const [[title], [names, namesLine], constants, date, size] = lines;
  if (!CONSTANT_NAMES.test(names)) {
    throw new FormatError(`Expected "AE 1/F GM OMEGA", but found ${excerpt(names)}.`, { line: namesLine });
  }
  const [radius, , gm] = numbersIn(constants[0], 4, constants[1]);
  const afterColon = ([text, line]: readonly [string, number], name: string): number =>
    numberIn(/:\s*(\S+)/.exec(text)?.[1], name, line);
  return {
    details: { modelname: title.replace(/^FIELD\s*-\s*/, "").slice(0, 80), gm, radius },
    reference: afterColon(date, "the reference date"),
    degree: afterColon(size, "the maximal degree"),
  };
}

async function readGrgs(
  source: ByteChunks,
  options: ModelReadOptions = {},
): Promise<CoefficientsDocument<ArrayBuffer>> {
  const [table, drift] = [new HarmonicTable(options), new Drift(options)];
  const lines: [string, number][] = [];
  let header: Header | undefined;

  await forEachFilledLine(source, options, (text, line) => {
    if (header === undefined) {
      if (lines.push([text, line]) === HEADER_LINES) header = parseHeader(lines);
      return;
    }
    const row = ROW.exec(text);
    if (row === null) {
      throw new FormatError(`Expected l, m, DOT or nothing, C and S, but found ${excerpt(text)}.`, { line });
    }
    const term = [Number(row[1] ?? row[3]), Number(row[2] ?? row[4])] as const;
    checkTerm(...term, line);
    // σC is not kept, but shows that S is whole.
    const [c, s] = numbersIn(row[6], 3, line);
    if (row[5] === "DOT") drift.add(term, [c, s], header.reference, line);
    else table.setPair(term, c, s, line);
  });

  if (header === undefined) throw new FormatError(`Expected a header of ${HEADER_LINES} lines. ${CUT_SHORT}`);
  requireUncut(table, header.degree, options);
  const epoch = drift.apply(table) ?? header.reference;
  if (!table.has(0, 0)) table.values[0] = 1;
  return modelDocument(table, { convention: "4pi", condonShortley: false }, { ...header.details, epoch });
}

/**
 * The fixed columns of GRGS's GRIM and EIGEN gravity models, read at `epoch`. They are known by their header.
 *
 * @inlineType ModelFormat
 * @example
 * const model = await grgsFormat.read(createReadStream("grim5_C1.dat"), { epoch: 2000 });
 */
export const grgsFormat: ModelFormat = /* @__PURE__ */ defineFormat({
  name: "grgs",
  extensions: [],
  readOptions: MODEL_READ_OPTIONS,
  detect: (head: Uint8Array): boolean => CONSTANT_NAMES.test(headLines(head)[1] ?? ""),
  read: readGrgs,
});
