import type { Plugins } from "../plugin.js";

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

const kinds = (field: string): Rule =>
  optional([field, `a list from ${KINDS.join(", ")}`, (value) => isListOf(value, (kind) => KINDS.includes(kind))]);
const HELP: Rule = ["help", "a text", isText];
const PARSE = optional(["parse", "a function", isFunction]);
const FLAG: readonly Rule[] = [
  ["syntax", 'a text such as "--scale <factor>"', (value) => isText(value) && /^(?:-\w, )?--\w/.test(value)],
  HELP,
  PARSE,
  optional(["choices", "a list of texts", (value) => isListOf(value, isText)]),
];

/** The rules for an entry of each list. */
const RULES = {
  commands: [
    NAME,
    ["summary", "a text", (value, { load }) => isText(value) || isFunction(load)],
    [
      "run",
      "a function, unless there are commands",
      (value, { commands, load }) => isFunction(value ?? load) !== (commands !== undefined),
    ],
    kinds("reads"),
    kinds("writes"),
  ],
  takeovers: [
    ["command", 'the name of a command, such as "fit"', isText],
    ["run", "a function", isFunction],
    ["takes", "a function, unless there are flags", (value, { flags }) => isFunction(value) || (!value && !!flags)],
  ],
  backends: [
    NAME,
    ["kind", '"simd" or "portable"', (value) => value === "simd" || value === "portable"],
    ["createAllocator", "a function", isFunction],
    ["canShareMemory", "a function", isFunction],
  ],
  flags: FLAG,
  fileFlags: [
    ...FLAG,
    kinds("reads"),
    kinds("writes"),
    ["reads", "a list of kinds, unless there is a writes", (value, { writes }) => (value ?? writes) !== undefined],
  ],
  operands: [["syntax", 'a text such as "<file>"', (value) => isText(value) && /^[<[]\w/.test(value)], HELP, PARSE],
  formats: [
    NAME,
    [
      "extensions",
      'a list of lower-case endings with their dots, such as [".xyz"]',
      (value) => isListOf(value, isEnding),
    ],
    ...["read", "write", "detect", "describe", "beside"].map((field) => optional([field, "a function", isFunction])),
    [
      "read",
      "a function, unless there is a write",
      (value, { write, describe }) => isFunction(value ?? write ?? describe),
    ],
    kinds("writes"),
    optional(["conventions", 'a list of names, such as ["4pi"]', (value) => isListOf(value, isText)]),
  ],
  placements: [NAME, ["order", "a function", isFunction]],
  priors: [NAME, ["penalty", "a function", isFunction], optional(["suits", "a text", isText])],
} satisfies Record<string, readonly Rule[]>;

type List = keyof typeof RULES;

/** The lists within an entry, each by its field and its rules. */
const NESTED: Partial<Record<List, Readonly<Record<string, List>>>> = {
  commands: { commands: "commands", operands: "operands", flags: "flags" },
  takeovers: { flags: "flags" },
  formats: { flags: "fileFlags" },
};

const EXPORTS: readonly (keyof Plugins)[] = ["formats", "placements", "priors", "commands", "takeovers", "backends"];

/** A module's exports as a plug-in: named lists, or the same in its default export. Refuses what is malformed. */
export function checkPlugin(module: Fields): Plugins {
  const fields = [module, Object(module.default) as Fields].find((owner) => EXPORTS.some((key) => key in owner));
  if (fields === undefined) {
    const found = Object.keys(module).join(", ") || "nothing";
    throw new Error(
      `It exports ${found}. Expected lists named ${EXPORTS.join(", ")}, or some of them: export const formats = […].`,
    );
  }
  const lists = EXPORTS.map((key) => [key, checkedList(key, fields[key] ?? [], key)]);
  return Object.fromEntries(lists) as Plugins;
}

function checkedList(key: string, list: unknown, kind: List): unknown[] {
  if (!Array.isArray(list)) throw new Error(`${key} must be a list, but is ${shown(list)}. Put it in [ ].`);
  for (const [index, item] of list.entries()) {
    if (typeof item !== "object" || item === null)
      throw new Error(`${key}[${index}] must be an object, but is ${shown(item)}.`);
    for (const [field, expected, accepts] of RULES[kind] as readonly Rule[]) {
      if (!accepts(item[field], item))
        throw new Error(`${key}[${index}].${field} must be ${expected}, but is ${shown(item[field])}.`);
    }
    for (const [field, inner] of Object.entries(NESTED[kind] ?? {})) {
      const isComputed = kind === "commands" && field === "flags" && isFunction(item[field]);
      if (!isComputed) checkedList(`${key}[${index}].${field}`, item[field] ?? [], inner);
    }
  }
  return list;
}

function shown(value: unknown): string {
  if (value === undefined) return "missing";
  if (isText(value) || isListOf(value, isText)) return JSON.stringify(value);
  return value === null ? "null" : `of type ${typeof value}`;
}
