// The "GINS" format of GRGS. Its header is two lines of comment, the constants (4e20.14), the reference date (17x,f7.2),
// the degree (17x,i3) and a comment. A row is (2i3,a3,2e21.14,2e13.6,1x,i2).
import { defineFormat } from "../../define-format.js";
import type { CoefficientsDocument } from "../../document.js";
import type { ByteChunks } from "../../format.js";
import { excerpt, FormatError } from "../../format-error.js";
import { CUT_SHORT, requireUncut } from "../completeness.js";
import { forEachFilledLine, headLines, numberIn } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import { type ModelFormat, modelDocument } from "../model.js";
import { MODEL_READ_OPTIONS, type ModelReadOptions } from "../options.js";
import { DRIFT, type Law, Variations } from "./variations.js";

/** 24 December 2004, from which the format counts the Sumatra earthquake as past. */
const SUMATRA = 2004 + 358 / 366;

/** The time terms, by the three letters after l and m. */
const LAWS: Readonly<Record<string, Law>> = {
  DOT: DRIFT,
  S1A: (years) => Math.sin(2 * Math.PI * years),
  C1A: (years) => Math.cos(2 * Math.PI * years),
  S2A: (years) => Math.sin(4 * Math.PI * years),
  C2A: (years) => Math.cos(4 * Math.PI * years),
  SUM: (_, epoch) => (epoch < SUMATRA ? 1 : 0),
};

const COMMENT_LINES = 2;
const LABEL_WIDTH = 17;
/** Fixed columns touch, so a number ends with the two digits of its exponent. */
const NUMBER = /[+-]?\d?\.\d{1,30}[ED][+-]\d\d/gi;
/** l and m have three columns each, and touch from order 100. */
const ROW = /^(?:(\d{1,3}) {1,2}(\d{1,2})|(\d{3})(\d{3}))(DOT|[SC][12]A|SUM|\s)(.*)$/;

/** The first `count` numbers of a text that holds nothing else before them. */
function numbersIn(text: string, count: number, line: number): number[] {
  const fields = text.replace(NUMBER, " $& ").trim().split(/\s+/);
  return Array.from({ length: count }, (_, i) => numberIn(fields[i], "a column", line));
}

interface Header {
  readonly details: { readonly modelname?: string; readonly gm: number; readonly radius: number };
  readonly reference: number;
  readonly degree: number;
  readonly lastLine: number;
}

type Line = readonly [text: string, line: number];

/** Whether a line is the radius, 1/f, GM and the rate of rotation, and the next one a label and a year. */
function startsHeader(constants = "", date = ""): boolean {
  return (
    constants.match(NUMBER)?.length === 4 && constants.replace(NUMBER, "").trim() === "" && /^\D+\d{4}\.\d/.test(date)
  );
}

/** The place of the constants among the first lines that are not blank, or −1. A comment may be blank. */
function findConstants(texts: readonly string[]): number {
  return texts.slice(0, COMMENT_LINES + 1).findIndex((text, i) => startsHeader(text, texts[i + 1]));
}

/** The header, once `lines` reach the degree. */
function parseHeader(lines: readonly Line[]): Header | undefined {
  const at = findConstants(lines.map(([text]) => text));
  if (at < 0 && lines.length > COMMENT_LINES + 1) {
    const [text, line] = lines[COMMENT_LINES];
    throw new FormatError(`Expected the radius, 1/f, GM and ω, and then a date, but found ${excerpt(text)}.`, { line });
  }
  if (at < 0 || lines.length < at + 3) return undefined;
  const [constants, date, size] = lines.slice(at);
  const [radius, , gm] = numbersIn(constants[0], 4, constants[1]);
  const afterLabel = ([text, line]: Line, name: string): number =>
    numberIn(/^[^:\d]*:\s*(\S+)/.exec(text)?.[1] ?? /\S+/.exec(text.slice(LABEL_WIDTH))?.[0], name, line);
  const title = lines[0][1] === constants[1] - COMMENT_LINES ? lines[0][0] : undefined;
  return {
    details: { modelname: title?.replace(/^FIELD\s*-\s*/, "").slice(0, 80), gm, radius },
    reference: afterLabel(date, "the reference date"),
    degree: afterLabel(size, "the maximal degree"),
    lastLine: size[1] + 1,
  };
}

async function readGrgs(
  source: ByteChunks,
  options: ModelReadOptions = {},
): Promise<CoefficientsDocument<ArrayBuffer>> {
  const [table, variations] = [new HarmonicTable(options), new Variations(options)];
  const lines: Line[] = [];
  let header: Header | undefined;

  await forEachFilledLine(source, options, (text, line) => {
    if (header === undefined) {
      lines.push([text, line]);
      header = parseHeader(lines);
      return;
    }
    const row = ROW.exec(text);
    if (row === null && line === header.lastLine) return;
    if (row === null) {
      throw new FormatError(`Expected l, m, a time term such as DOT or nothing, C and S, but found ${excerpt(text)}.`, {
        line,
      });
    }
    const term = [Number(row[1] ?? row[3]), Number(row[2] ?? row[4])] as const;
    checkTerm(...term, line);
    // σC is not kept, but shows that S is whole.
    const [c, s] = numbersIn(row[6], 3, line);
    if (row[5] in LAWS) variations.add(LAWS[row[5]], term, [c, s], header.reference, line);
    else table.setPair(term, c, s, line);
  });

  if (header === undefined) throw new FormatError(`Expected a header of 6 lines. ${CUT_SHORT}`);
  requireUncut(table, header.degree, options);
  const epoch = variations.apply(table) ?? header.reference;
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
  detect: (head: Uint8Array): boolean => findConstants(headLines(head)) >= 0,
  read: readGrgs,
});
