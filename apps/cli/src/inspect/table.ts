import type { Signals } from "@optisphere/formats";
import type { Input } from "../io/input.js";
import { likelySpin } from "../steps/field.js";
import { counted } from "../steps/figures.js";
import { gridOrFault } from "../steps/grids.js";
import { requireRoomForSpin } from "../steps/spin.js";
import { gridReport } from "./grid.js";
import type { Report } from "./report.js";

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
export function pointsReport(input: Input<"points" | "samples">, spinFlag?: number, tolerance?: number): Report {
  const spin = likelySpin(input, spinFlag);
  const grid = gridOrFault(input, { tolerance });
  const { facts, advice }: Report =
    grid instanceof Error
      ? { facts: [["Kind", "not a complete grid"]], advice: [`"forward" cannot use these points. ${grid.message}`] }
      : gridReport(grid, spin);
  return { facts: [["Holds", describeTable(input)], ...facts], advice };
}

/** What a set of coefficients holds. */
export function coefficientsReport(input: Input<"coefficients">, spinFlag?: number): Report {
  const { bandLimit, convention = "not stated", condonShortley, details = {} } = input.metadata;
  const spin = likelySpin(input, spinFlag);
  requireRoomForSpin({ bandLimit }, spin);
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
    advice: input.metadata.convention || input.complex ? [] : ["Other commands need the convention: pass --from."],
  };
}
