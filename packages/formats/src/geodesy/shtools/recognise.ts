import { headLines, parseFortran, splitFields } from "../fields.js";
import { startsWithNumbers } from "./shtools-rows.js";

const DEGREE_NAME = /^(?:l|n|deg|degree)$/i;
const ORDER_NAME = /^(?:m|order)$/i;
const COSINE_NAME = /^[cg](?:_?[ln]m|\([ln]|os)?$/i;
const POSITION_NAME = /^(?:theta|phi|lat|latitude|lon|longitude|azimuth|elevation|x|y|z)$/i;

const wordsOf = (text: string): string[] => text.split(/[\s,;"]+/).filter((word) => word !== "");

/** Whether a line names the columns `l m C S`, or `n m g h`. */
export function namesCosineColumn(text: string): boolean {
  const words = wordsOf(text.replace(/\(([ln]),\s?m\)/gi, "$1m"));
  return DEGREE_NAME.test(words[0] ?? "") && COSINE_NAME.test(words[2] ?? "");
}

/** Whether a file starts as a table with named columns does: `l,m,re,im`, `l,m,value` or `theta,phi,…`. */
export function isNamedTable(head: Uint8Array): boolean {
  const all = headLines(head);
  // NumPy puts the header in a comment.
  if (all.some((text) => /^#\s*l[\s,;]+m[\s,;]+re[\s,;]+im$/i.test(text))) return true;
  const lines = all.filter((text) => !text.startsWith("#"));
  const firstRow = lines.findIndex((text) => startsWithNumbers(wordsOf(text)));
  const header = lines[firstRow - 1];
  if (header === undefined) return false;
  const words = wordsOf(header);
  // A table has every degree from 0. A model may leave out the first, and may have columns of errors.
  if (namesCosineColumn(header)) return /^l m c s$/i.test(words.join(" ")) && wordsOf(lines[firstRow])[0] === "0";
  // Side by side, since a title may well say "to degree and order 90".
  const namesTerms = words.some(
    (word, i) => DEGREE_NAME.test(word) && [words[i - 1], words[i + 1]].some((other) => ORDER_NAME.test(other ?? "")),
  );
  return namesTerms || words.filter((word) => POSITION_NAME.test(word)).length >= 2;
}

/** Whether a file's first rows count as (l, m) do, with a column for S. */
export function looksLikeShtools(head: Uint8Array): boolean {
  const rows = headLines(head).map(splitFields).filter(startsWithNumbers).slice(0, 8);
  const terms = rows.map(([l, m]) => [parseFortran(l), parseFortran(m)] as [number, number]);
  // Up to two numeric header lines come first, and the head may end inside a row.
  const countsFrom = (start: number): boolean => {
    const run = terms.slice(start, start + 5);
    if (run.length < 3 || run[0][1] !== 0 || !Number.isInteger(run[0][0])) return false;
    return run.slice(1).every(([l, m], i) => {
      const [previousL, previousM] = run[i];
      const follows = previousM < previousL ? l === previousL && m === previousM + 1 : l === previousL + 1 && m === 0;
      return follows && (m === 0 || rows[start + i + 1].length >= 4);
    });
  };
  return [0, 1, 2].some(countsFrom) && !isNamedTable(head);
}
