import { checkWhole, describeValue, tagOf } from "./checks.js";

/** What an option must be. With `"any"`, the function that takes it checks its value. */
export type OptionKind = "boolean" | "number" | "function" | "signal" | "any";

/** A kind for every option, so that a new option cannot be left out of its check. */
export type OptionKinds<Options> = Readonly<Record<keyof Options, OptionKind> & Record<string, OptionKind>>;

const WORDS = { boolean: "true or false", number: "a number", function: "a function", signal: "an AbortSignal" };

/** Settings of other functions, often kept in one object for all. Ignoring these cannot give a wrong result. */
function isHarmless(name: string, value: unknown): boolean {
  if (["backend", "threads", "allowIllConditioned"].includes(name)) return true;
  return (name === "spin" && value === 0) || (name === "real" && value === false);
}

function shown(value: unknown): string {
  return typeof value === "object" && value !== null ? tagOf(value) : describeValue(value);
}

function isKind(value: unknown, kind: OptionKind): boolean {
  if (kind === "signal") return typeof (value as { throwIfAborted?: unknown })?.throwIfAborted === "function";
  return typeof value === kind;
}

/**
 * Refuses options that `owner` would ignore or misread, and so give another result than the one asked for: an unknown
 * name, a value of the wrong type, or no object at all. An option that is `undefined` counts as left out.
 */
export function checkOptions<Options>(owner: string, options: Options, kinds: OptionKinds<NoInfer<Options>>): void {
  if (tagOf(options) !== "Object") {
    throw new TypeError(
      `The options of ${owner} must be an object { ${Object.keys(kinds).join(", ")} }, got ${shown(options)}.`,
    );
  }
  for (const [name, value] of Object.entries(options as object)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(kinds, name)) {
      if (name === "threads") checkWhole(name, value, 1);
      if (isHarmless(name, value)) continue;
      throw new TypeError(`${owner} has no option ${shown(name)}. It takes ${Object.keys(kinds).join(", ")}.`);
    }
    const kind: OptionKind = kinds[name];
    if (kind !== "any" && !isKind(value, kind)) {
      throw new TypeError(`${name} must be ${WORDS[kind]}, got ${shown(value)}.`);
    }
  }
}
