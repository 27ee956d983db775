import type { Signals } from "@optisphere/formats";
import { likelySpin, requireRoomForSpin } from "../documents/field.js";
import { checkInput, type Input } from "../documents/input.js";
import { areFree, gridOrFault } from "../grids/tables.js";
import { counted } from "../messages/figures.js";
import { WorkflowError } from "../messages/notice.js";
import { type Voice, wordsOf } from "../messages/wording.js";
import { checkCall, type FieldOptions } from "../options.js";
import { gridReport } from "./grid.js";
import { scatteredReport } from "./points.js";
import type { Report } from "./report.js";

/** Options of {@link inspect}. */
export interface InspectOptions extends FieldOptions {
  /** The band limit to judge points by. The default is what the document states, or else the highest that they allow. */
  readonly bandLimit?: number;
  /** How far a point may lie from its place on a grid, in radians. */
  readonly tolerance?: number;
}

/** What a document holds. For a grid or any other points, it gives the figures to judge them by. */
export async function inspect(input: Input, options: InspectOptions = {}): Promise<Report> {
  checkCall("inspect", options);
  checkInput(input, "grid", "points", "samples", "coefficients");
  const spin = likelySpin(input, options);
  if (input.kind === "grid")
    return gridReport({ ...input.grid, bandLimit: options.bandLimit ?? input.grid.bandLimit }, spin, options);
  return input.kind === "coefficients" ? coefficientsReport(input, spin, options) : pointsReport(input, spin, options);
}

function describeSignals({ signals, complex }: Signals): string {
  return counted(signals, complex ? "complex signal" : "real signal");
}

function describeTable(input: Input<"points" | "samples">): string {
  const points = counted(input.points.theta.length, "point");
  if (input.kind === "points") return points;
  const width = input.complex ? 2 : 1;
  let missing = 0;
  for (let i = 0; i < input.values.length; i += width) {
    if (Number.isNaN(input.values[i] + input.values[i + width - 1])) missing++;
  }
  return `${describeSignals(input)} at ${points}${missing > 0 ? `; ${missing} missing` : ""}`;
}

/** What a table of points or samples holds, and the grid that it lies on, if any. */
function pointsReport(input: Input<"points" | "samples">, spin: number, options: InspectOptions): Report {
  const holds = ["Holds", describeTable(input)] as const;
  const found = gridOrFault(input, { tolerance: options.tolerance, bandLimit: options.bandLimit });
  if (!(found instanceof WorkflowError)) {
    const { facts, advice } = gridReport(found.grid, spin, options);
    return { facts: [holds, ...facts], advice };
  }
  const { facts, advice } = scatteredReport(input.points, input.metadata, spin, options);
  const refusal = `${wordsOf(options).task("forward")} cannot use these points.`;
  return areFree(input.points)
    ? { facts: [holds, ["Kind", "free points, not a complete grid"], ...facts], advice: [refusal, ...advice] }
    : { facts: [holds, ["Kind", "not a complete grid"], ...facts], advice: [`${refusal} ${found.message}`, ...advice] };
}

/** What a set of coefficients holds. */
function coefficientsReport(input: Input<"coefficients">, spin: number, voice: Voice): Report {
  const { bandLimit, convention = "not stated", condonShortley, details = {} } = input.metadata;
  requireRoomForSpin({ bandLimit }, spin, voice);
  const phase =
    condonShortley === undefined ? "" : `, ${condonShortley ? "with" : "without"} the Condon-Shortley phase`;
  return {
    facts: [
      ["Holds", `${input.complex ? "complex" : "real"} coefficients of ${counted(input.signals, "signal")}`],
      ["Band limit", `${bandLimit} (degrees 0 to ${bandLimit - 1})`],
      ["Convention", convention + phase],
      ["Spin", String(spin)],
      ...Object.entries(details).map(([key, value]) => [key, String(value)] as const),
    ],
    advice:
      input.metadata.convention || input.complex
        ? []
        : [`Other commands need the convention: pass ${wordsOf(voice).option("from")}.`],
  };
}
