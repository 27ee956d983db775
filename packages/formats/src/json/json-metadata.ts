import type { Metadata } from "../document.js";
import { FormatError } from "../format-error.js";
import { ONE_WORD } from "../text/words.js";

/** Whether a parsed value is `{ … }`. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const WHOLE: Rule = ["a whole number", Number.isInteger];
const TRUTH: Rule = ["true or false", (value) => typeof value === "boolean"];

const RULES: Readonly<Record<string, Rule>> = {
  bandLimit: WHOLE,
  convention: ["one word such as complex", (value) => typeof value === "string" && ONE_WORD.test(value)],
  condonShortley: TRUTH,
  spin: WHOLE,
  antipodal: TRUTH,
  details: [
    "an object of texts and numbers",
    (value) =>
      isRecord(value) && Object.values(value).every((item) => typeof item === "string" || Number.isFinite(item)),
  ],
};

/** The fields of an object that are metadata, checked. */
export function metadataIn(fields: object): Metadata {
  const stated = Object.entries(fields).filter(([key, value]) => Object.hasOwn(RULES, key) && value !== undefined);
  for (const [key, value] of stated) {
    const [expected, accepts] = RULES[key];
    if (!accepts(value)) throw new FormatError(`${key} must be ${expected}. Correct it or leave it out.`);
  }
  return Object.fromEntries(stated);
}
