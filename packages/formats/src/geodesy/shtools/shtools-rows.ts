import { excerpt, FormatError } from "../../format-error.js";
import { numberIn, parseFortran } from "../fields.js";
import { checkTerm, HarmonicTable } from "../harmonic-table.js";
import type { ModelReadOptions } from "../options.js";

/** A line split into fields. */
export interface Row {
  readonly fields: readonly string[];
  readonly line: number;
}

/** Python's form: (1.5-2e-05j), or 2j with no real part. */
const COMPLEX = /^\(?(?:([+-]?[\d.]+(?:e[+-]?\d+)?)(?=[+-]))?([+-]?[\d.]+(?:e[+-]?\d+)?)j\)?$/i;

function complexIn(field: string | undefined, what: string, line: number): [re: number, im: number] {
  const [, re = "0", im] = COMPLEX.exec(field ?? "") ?? [];
  return im === undefined ? [numberIn(field, what, line), 0] : [numberIn(re, what, line), numberIn(im, what, line)];
}

/** Whether a line starts with two numbers, as a row or a numeric header does. */
export function startsWithNumbers(fields: readonly string[]): boolean {
  return fields.length >= 2 && parseFortran(fields[0]) !== undefined && parseFortran(fields[1]) !== undefined;
}

/** The rows `l m C S [σC σS]` of a file. Complex ones are split into two real fields, not yet normalised. */
export class ShtoolsRows {
  readonly real: HarmonicTable;
  /** The imaginary part of the field, if the rows are complex. */
  imaginary: HarmonicTable | undefined;
  /** Whether the latest row ends in a number that is used. */
  endsInValue = false;
  #width: number | undefined;
  readonly #options: ModelReadOptions;

  constructor(options: ModelReadOptions) {
    this.real = new HarmonicTable(options);
    this.#options = options;
  }

  add({ fields, line }: Row): void {
    const [l, m] = [numberIn(fields[0], "l", line), numberIn(fields[1], "m", line)];
    checkTerm(l, m, line);
    if (m > 0) this.#checkWidth({ fields, line });
    if (this.real.degree < 0 && /j/i.test(fields[2] ?? "")) this.imaginary = new HarmonicTable(this.#options);
    this.endsInValue = fields.length <= (m > 0 ? 4 : 3);
    if (this.imaginary === undefined) {
      const c = numberIn(fields[2], "C", line);
      this.real.setPair([l, m], c, m === 0 ? 0 : numberIn(fields[3], "S", line), line);
      return;
    }
    // With P at +m and N at −m, either phase gives C ∝ P + (−1)^m N and S ∝ i (P − (−1)^m N).
    const [pRe, pIm] = complexIn(fields[2], "order +m", line);
    const [nRe, nIm] = m === 0 ? [0, 0] : complexIn(fields[3], "order −m", line).map((part) => (-1) ** m * part);
    this.real.setPair([l, m], pRe + nRe, nIm - pIm, line);
    this.imaginary.setPair([l, m], pIm + nIm, pRe - nRe, line);
  }

  /** A row of another width has lost a field, and perhaps the end of a number too. */
  #checkWidth({ fields, line }: Row): void {
    this.#width ??= fields.length;
    if (fields.length === this.#width) return;
    throw new FormatError(
      `Expected ${this.#width} fields, as in the other rows, but found ${fields.length}: ${excerpt(fields.join(" "))}. ` +
        "Is the file cut short?",
      { line },
    );
  }
}
