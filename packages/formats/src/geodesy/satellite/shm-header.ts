import { numberIn } from "../fields.js";
import type { Details } from "../model.js";

/** The YAML attributes whose number comes on a later line, under `value`. */
const CONSTANTS = new Map([
  ["earth_gravity_param", "gm"],
  ["mean_equator_radius", "radius"],
]);

/** What an SHM header says, in either form: the records FIRST, EARTH and SHM, or the YAML of release 6. */
export class ShmHeader {
  readonly details: Details = {};
  readonly extent: { degree?: number; order?: number } = {};
  convention = "4pi";
  #constant: string | undefined;

  add(text: string, line: number): void {
    const fields = text.split(/\s+/);
    if (fields[0] === "FIRST") {
      // The name stands before the word SHM, and EIGEN's models leave it blank.
      if (fields[1] !== "SHM") this.details.modelname = fields[1];
    } else if (fields[0] === "EARTH") {
      this.details.gm = numberIn(fields[1], "GM", line);
      this.details.radius = numberIn(fields[2], "the radius", line);
    } else if (fields[0] === "SHM") {
      this.extent.degree = numberIn(fields[1], "the degree", line);
      this.extent.order = numberIn(fields[2], "the order", line);
      this.#readWords(text);
    } else this.#readAttribute(text, line);
  }

  /** GRACE's headers are often invalid YAML in their prose, so only the few plain lines that matter are read. */
  #readAttribute(text: string, line: number): void {
    const colon = text.indexOf(":");
    if (colon < 0) return;
    const [key, value] = [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
    if (value === "") this.#constant = CONSTANTS.get(key);
    else if (key === "degree" || key === "order") this.extent[key] ??= numberIn(value, `the ${key}`, line);
    else if (key === "normalization" || key === "permanent_tide_flag") this.#readWords(value);
    else if (key === "product_id") this.details.modelname = value;
    else if (key === "value" && this.#constant) this.details[this.#constant] = numberIn(value, this.#constant, line);
  }

  #readWords(text: string): void {
    if (/\b(?:un-?|not )normali[sz]ed/i.test(text)) this.convention = "unnormalized";
    if (/\binclusive/i.test(text)) this.details.tideSystem = "zero_tide";
    if (/\bexclusive/i.test(text)) this.details.tideSystem = "tide_free";
  }
}
