import { excerpt, FormatError } from "../../format-error.js";
import { MAX_HEADER_LINES, numberIn, parseFortran } from "../fields.js";
import type { Details } from "../model.js";
import type { ModelReadOptions } from "../options.js";

/** What the lines above `end_of_head` say. */
export interface IcgemHeader {
  /** Whether time terms have intervals of validity, as from version 2. */
  readonly intervals: boolean;
  readonly degree: number | undefined;
  /** How many columns of standard deviations follow S, at most. */
  readonly sigmas: number;
  readonly convention: string;
  readonly details: Details;
}

const KEY =
  /^(?:\w*_)?(gravity_constant)$|^(product_type|modelname|radius|max_degree|errors|norm|tide_system|format|body|epoch|units)$/;
const NORMS: Readonly<Record<string, string>> = { fully_normalized: "4pi", unnormalized: "unnormalized" };
const VERSIONS: Readonly<Record<string, boolean>> = { "icgem1.0": false, "icgem2.0": true };
const SIGMAS = new Map([
  ["no", 0],
  ["formal", 2],
  ["calibrated", 2],
]);

interface Entry {
  readonly value: string;
  readonly line: number;
  /** Whether more words follow, as in a sentence that happens to start with a key. */
  readonly wordy: boolean;
}

/** Gathers `key value` lines from among a header's prose. */
export class HeaderLines {
  readonly #entries = new Map<string, Entry>();
  #count = 0;

  add(fields: readonly string[], line: number): void {
    if (++this.#count > MAX_HEADER_LINES) throw missingEnd();
    const word = fields[0].toLowerCase();
    if (word.startsWith("begin_of_head")) this.#entries.clear();
    const match = KEY.exec(word);
    if (match === null || fields.length < 2) return;
    const key = match[1] ?? match[2];
    const wordy = fields.length > 2;
    const prose = wordy && (this.#entries.get(key)?.wordy === false || !canBeValue(key, fields[1]));
    if (!prose) this.#entries.set(key, { value: fields[1], line, wordy });
  }

  /** The header, once all its lines are in. */
  finish(options: ModelReadOptions): IcgemHeader {
    const text = (key: string): string | undefined => this.#entries.get(key)?.value;
    const product = text("product_type");
    return {
      intervals: this.#choice("format", VERSIONS) ?? false,
      degree: this.#number("max_degree"),
      sigmas: SIGMAS.get(text("errors") ?? "") ?? 4,
      // The format defines a missing norm as fully_normalized.
      convention: this.#choice("norm", NORMS) ?? (options.convention === "unnormalized" ? "unnormalized" : "4pi"),
      details: {
        modelname: text("modelname"),
        productType: product === "gravity_field" ? undefined : product,
        body: text("body"),
        gm: this.#number("gravity_constant"),
        radius: this.#number("radius"),
        tideSystem: text("tide_system"),
        epoch: parseFortran(text("epoch") ?? ""),
        units: text("units"),
      },
    };
  }

  #number(key: string): number | undefined {
    const entry = this.#entries.get(key);
    return entry && numberIn(entry.value, key, entry.line);
  }

  #choice<Value>(key: string, choices: Readonly<Record<string, Value>>): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined) return undefined;
    const name = entry.value.toLowerCase();
    if (Object.hasOwn(choices, name)) return choices[name];
    const expected = Object.keys(choices).join(" or ");
    throw new FormatError(`${key} must be ${expected}, but is ${excerpt(entry.value)}.`, { line: entry.line });
  }
}

/** Whether the word after a key, with more words after it, is a value and not part of a sentence. */
function canBeValue(key: string, word: string): boolean {
  if (["gravity_constant", "radius", "max_degree"].includes(key)) return parseFortran(word) !== undefined;
  if (key === "norm") return /normali[sz]ed/i.test(word);
  if (key === "format") return /^icgem\d/i.test(word);
  return !["body", "epoch", "units"].includes(key);
}

/** The refusal of a file whose header never ends. */
export function missingEnd(): FormatError {
  return new FormatError('Expected an ICGEM header that ends in "end_of_head". Is this a .gfc file, and is it whole?');
}
