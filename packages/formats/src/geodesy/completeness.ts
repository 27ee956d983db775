import { FormatError } from "../format-error.js";
import type { HarmonicTable, Term } from "./harmonic-table.js";
import type { ModelReadOptions } from "./options.js";

/** What a header, or a format, leads one to expect of the rows. */
export interface Extent {
  readonly degree?: number | undefined;
  /** The highest order. Without it, every order of each degree is expected. */
  readonly order?: number;
}

/** The rows that a table lacks. */
interface Gaps {
  readonly first: Term;
  readonly count: number;
  readonly expected: number;
  /** Whether all would come after the last row, in a file sorted by degree or by order. */
  readonly atEnd: boolean;
}

export const CUT_SHORT = "The file looks cut short: copy or download it again.";

/** Degrees below the first are no gap, and nor is the whole of degree 1, which is zero about the centre of mass. */
function findGaps(table: HarmonicTable, degree: number, order: number): Gaps | undefined {
  const [lastL, lastM] = table.last;
  let first: Term | undefined;
  let [count, expected, byDegree, byOrder] = [0, 0, true, true];
  for (let l = table.lowestDegree; l <= degree; l++) {
    if (l === 1 && table.degree > 1 && !table.has(1, 0) && !table.has(1, 1)) continue;
    for (let m = 0; m <= Math.min(l, order); m++) {
      expected++;
      if (table.has(l, m) && table.has(l, -m)) continue;
      first ??= [l, m];
      count++;
      byDegree &&= l > lastL || (l === lastL && m >= lastM);
      byOrder &&= m > lastM || (m === lastM && l >= lastL);
    }
  }
  return first && { first, count, expected, atEnd: byDegree || byOrder };
}

function inWords({ first: [l, m], count, expected }: Gaps, degree: number): string {
  return `Of the ${expected} terms to degree ${degree}, the file lacks ${count}, from l = ${l}, m = ${m}.`;
}

function refusal(gaps: Gaps, degree: number): FormatError {
  const remedy = gaps.atEnd ? CUT_SHORT : "Give every row, with zeros where there is no signal.";
  return new FormatError(`${inWords(gaps, degree)} ${remedy}`);
}

function requireRows(table: HarmonicTable, { degree }: Extent): void {
  if (table.degree < 0) throw new FormatError(`There are no coefficients after the header. ${CUT_SHORT}`);
  if (degree !== undefined && table.degree > degree) {
    throw new FormatError(`The header gives degree ${degree}, but the rows reach ${table.degree}. Correct the header.`);
  }
}

/** Refuses a table unless it has every row of `extent`. */
export function requireComplete(table: HarmonicTable, extent: Extent = {}): void {
  requireRows(table, extent);
  const { degree = table.degree, order = degree } = extent;
  if (degree > table.degree) {
    throw new FormatError(`The header gives degree ${degree}, but the rows stop at ${table.degree}. ${CUT_SHORT}`);
  }
  const gaps = findGaps(table, degree, order);
  if (gaps) throw refusal(gaps, degree);
}

/**
 * Refuses a table that stops inside a degree or an order. Published gravity models are trimmed to a lower degree,
 * stop at a lower order or leave terms out, so those get a warning.
 */
export function requireUncut(table: HarmonicTable, stated: number | undefined, { onWarning }: ModelReadOptions): void {
  requireRows(table, { degree: stated });
  const { degree, order } = table;
  const trimmed = stated !== undefined && stated > degree;
  // One order short is a file cut before its last row; short in both is one sorted by order and cut early.
  const orderIsCut = order === degree - 1 || trimmed;
  const gaps = findGaps(table, degree, orderIsCut ? degree : order);
  if (gaps && (gaps.atEnd || 2 * gaps.count > gaps.expected)) throw refusal(gaps, degree);
  if (gaps) onWarning?.(`${inWords(gaps, degree)} They are taken as zero.`);
  else if (order < degree) {
    onWarning?.(`The orders stop at ${order} and the degrees at ${degree}. Higher orders are taken as zero.`);
  }
  if (trimmed) {
    onWarning?.(`The header gives degree ${stated}, but the rows stop at ${degree}: the file is trimmed or cut short.`);
  }
}
