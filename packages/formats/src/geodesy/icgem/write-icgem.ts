import type { DataDocument } from "../../document.js";
import { excerpt, FormatError } from "../../format-error.js";
import { encodeLines } from "../../text/lines.js";
import { parseFortran } from "../fields.js";
import { checkModel, type Details, detailsToWrite, knownDetails, modelRows, scientific } from "../model.js";
import type { ModelWriteOptions } from "../options.js";

export const ICGEM_CONVENTIONS: readonly string[] = ["4pi", "unnormalized"];

/** The keys that the format demands: the detail, what it is, and the option that gives it. */
const REQUIRED = [
  ["gm", "GM", ["gm", "with GM in m³/s²"]],
  ["radius", "a reference radius", ["referenceRadius", "with the radius in metres"]],
  ["modelname", "a model name", ["modelName", "with a name"]],
] as const;

/** Writes a static model in version 1, without standard deviations. */
export function writeIcgem(document: DataDocument, options: ModelWriteOptions = {}): Iterable<Uint8Array<ArrayBuffer>> {
  return encodeLines(icgemLines(document, options));
}

function* icgemLines(document: DataDocument, options: ModelWriteOptions): Generator<string> {
  checkModel(document, "A .gfc file", ICGEM_CONVENTIONS);
  const { bandLimit, convention, condonShortley } = document.metadata;
  if (condonShortley) {
    throw new FormatError("A .gfc file never has the Condon-Shortley phase.", { setting: ["toCondonShortley", "no"] });
  }
  const details = detailsToWrite(document, options);
  requireKnown(details);
  const earth = /^earth$/i.test(String(details.body ?? "earth"));
  // pyshtools finds a key anywhere in a line and keeps the last, so free words come before the numbers.
  const header = knownDetails({
    modelname: details.modelname,
    body: details.body,
    units: details.units,
    epoch: details.epoch,
    product_type: details.productType ?? "gravity_field",
    [earth ? "earth_gravity_constant" : "gravity_constant"]: positive(details.gm, "GM"),
    radius: positive(details.radius, "The reference radius"),
    max_degree: bandLimit - 1,
    errors: "no",
    norm: convention === "4pi" ? "fully_normalized" : "unnormalized",
    tide_system: details.tideSystem,
  });
  yield `begin_of_head ${"=".repeat(50)}`;
  for (const [key, value] of Object.entries(header)) {
    yield `${key.padEnd(24)}${String(value)
      .trim()
      .replace(/[\s\p{C}]+/gu, "_")}`;
  }
  yield `\nkey    L    M ${"C".padStart(24)} ${"S".padStart(24)}`;
  yield `end_of_head ${"=".repeat(52)}`;
  yield* modelRows(document, "gfc ");
}

function requireKnown(details: Details): void {
  const missing = REQUIRED.filter(([key]) => String(details[key] ?? "").trim() === "");
  if (missing.length === 0) return;
  const names = new Intl.ListFormat("en-GB").format(missing.map(([, name]) => name));
  throw new FormatError(`A .gfc file must state ${names}, which these coefficients do not come with.`, {
    setting: missing[0][2],
  });
}

function positive(detail: string | number | undefined, name: string): string {
  const value = parseFortran(String(detail));
  if (value !== undefined && value > 0) return scientific(value);
  throw new FormatError(`${name} must be a number above 0, but is ${excerpt(String(detail))}.`);
}
