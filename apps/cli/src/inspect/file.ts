import { FormatError } from "@optisphere/formats";
import type { Context } from "../context.js";
import { messageOf } from "../errors.js";
import { type Input, readDocument } from "../io/input.js";
import { settleConvention } from "../io/input-convention.js";
import { type OpenInput, withInput } from "../io/open-input.js";
import type { SpinOptions } from "../options/spin.js";
import type { ToleranceOptions } from "../options/tolerance.js";
import { statedSpin } from "../steps/field.js";
import { gridReport } from "./grid.js";
import type { Report } from "./report.js";
import { coefficientsReport, pointsReport } from "./table.js";

export type InspectOptions = SpinOptions & ToleranceOptions;

/** A file's format, then what the format says of it, or else what its document holds. */
export async function fileReport(context: Context, path: string, options: InspectOptions): Promise<Report> {
  const { name, found } = await withInput(context, path, async (input) => ({
    name: input.format.name + (input.compressed ? ", compressed with gzip" : ""),
    found: await examine(context, input).catch(reportOnUnsettled),
  }));
  const { facts, advice } = "kind" in found ? documentReport(found, options) : found;
  return { facts: facts.some(([label]) => label === "Format") ? facts : [["Format", name], ...facts], advice };
}

async function examine({ files }: Context, input: OpenInput): Promise<Report | Input> {
  // A format with nothing to say leaves the bytes unread.
  const facts = (await input.format.describe?.(input.chunks, input.options)) ?? [];
  if (facts.length > 0) return { facts, advice: [] };
  const document = await readDocument(input);
  const isLabelled = document.kind === "coefficients" && (files.from ?? files.fromCondonShortley) !== undefined;
  return { ...(isLabelled ? settleConvention(document, files) : document), source: input.source };
}

/** A sound file that leaves its meaning open is reported, not refused. */
function reportOnUnsettled(error: unknown): Report {
  const setting = error instanceof FormatError ? error.setting?.[0] : undefined;
  if (setting === "holds")
    return { facts: [["Holds", "an array whose meaning is not stated"]], advice: [messageOf(error)] };
  if (setting === "epoch")
    return { facts: [["Holds", "coefficients that change with time"]], advice: [messageOf(error)] };
  if (setting !== "convention") throw error;
  return {
    facts: [
      ["Holds", "coefficients"],
      ["Convention", "not stated"],
    ],
    advice: [messageOf(error)],
  };
}

function documentReport(input: Input, { spin, tolerance }: InspectOptions): Report {
  switch (input.kind) {
    case "grid":
      return gridReport(input.grid, statedSpin(input, spin));
    case "points":
    case "samples":
      return pointsReport(input, spin, tolerance);
    case "coefficients":
      return coefficientsReport(input, spin);
  }
}
