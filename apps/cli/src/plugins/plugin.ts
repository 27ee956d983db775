import type { Prior } from "@optisphere/compressed-sensing";
import type { Format } from "@optisphere/formats";
import type { Placement } from "@optisphere/sampling";

/** What a `--plugin` module adds. */
export interface Plugin {
  readonly formats: readonly Format[];
  readonly placements: readonly Placement[];
  readonly priors: readonly (Prior & { readonly name: string; readonly suits?: string })[];
}

type Fields = Readonly<Record<string, unknown>>;
type Rule = readonly [field: string, expected: string, accepts: (value: unknown, owner: Fields) => boolean];

const KINDS: readonly unknown[] = ["grid", "points", "samples", "coefficients"];

const isFunction = (value: unknown): boolean => typeof value === "function";
const isText = (value: unknown): value is string => typeof value === "string";
const isEnding = (value: unknown): boolean => isText(value) && /^\.[^\sA-Z]+$/.test(value);
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(accepts);
const optional = ([field, expected, accepts]: Rule): Rule => [
  field,
  expected,
  (value, owner) => value === undefined || accepts(value, owner),
];

const NAME: Rule = ["name", 'one word, such as "my-name"', (value) => isText(value) && /^\S+$/.test(value)];

const RULES: Readonly<Record<keyof Plugin, readonly Rule[]>> = {
  formats: [
    NAME,
    [
      "extensions",
      'a list of lower-case endings with their dots, such as [".xyz"]',
      (value) => isListOf(value, isEnding),
    ],
    ...["read", "write", "detect", "describe"].map((field) => optional([field, "a function", isFunction])),
    [
      "read",
      "a function, unless there is a write",
      (value, { write, describe }) => isFunction(value ?? write ?? describe),
    ],
    optional(["writes", `a list from ${KINDS.join(", ")}`, (value) => isListOf(value, (kind) => KINDS.includes(kind))]),
    optional(["conventions", 'a list of names, such as ["4pi"]', (value) => isListOf(value, isText)]),
  ],
  placements: [NAME, ["order", "a function", isFunction]],
  priors: [NAME, ["penalty", "a function", isFunction], optional(["suits", "a text", isText])],
};

/** A module's exports as a plug-in: named lists, or the same in its default export. Refuses what is malformed. */
export function checkPlugin(module: Fields): Plugin {
  const keys = Object.keys(RULES) as (keyof Plugin)[];
  const fields = [module, Object(module.default) as Fields].find((owner) => keys.some((key) => key in owner));
  if (fields === undefined) {
    const found = Object.keys(module).join(", ") || "nothing";
    throw new Error(
      `It exports ${found}. Expected lists named formats, placements or priors: export const formats = […].`,
    );
  }
  const lists = keys.map((key) => [key, checkedList(key, fields[key] ?? [])]);
  return Object.fromEntries(lists) as Plugin;
}

function checkedList(key: keyof Plugin, list: unknown): unknown[] {
  if (!Array.isArray(list)) throw new Error(`${key} must be a list, but is ${shown(list)}. Put it in [ ].`);
  for (const [index, item] of list.entries()) {
    if (typeof item !== "object" || item === null)
      throw new Error(`${key}[${index}] must be an object, but is ${shown(item)}.`);
    for (const [field, expected, accepts] of RULES[key]) {
      if (!accepts(item[field], item))
        throw new Error(`${key}[${index}].${field} must be ${expected}, but is ${shown(item[field])}.`);
    }
  }
  return list;
}

function shown(value: unknown): string {
  if (value === undefined) return "missing";
  if (isText(value) || isListOf(value, isText)) return JSON.stringify(value);
  return value === null ? "null" : `of type ${typeof value}`;
}
