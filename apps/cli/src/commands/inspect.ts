import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { gridReport } from "../inspect/grid.js";
import { formatReport, type Report } from "../inspect/report.js";
import { coefficientsReport, pointsReport } from "../inspect/table.js";
import { type Input, readInput } from "../io/input.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { type ToleranceOptions, toleranceOption } from "../options/tolerance.js";
import { statedSpin } from "../steps/field.js";

type InspectOptions = SpinOptions & ToleranceOptions;

/** `optisphere inspect FILE` */
export function inspectCommand(context: Context): Command {
  return new Command("inspect")
    .summary("say what a file holds, and how good its grid is")
    .description(
      "Say what a file holds. For a grid, or a table that lies on one, give its kind, sample count, noise gain, " +
        "worst condition number and smallest spacing, with advice.",
    )
    .argument("<file>", "a grid, or a table of points, samples or coefficients; - is standard input")
    .addOption(spinOption("judge the grid for this spin (default: what the file says, or 0)"))
    .addOption(toleranceOption())
    .addHelpText(
      "after",
      examples({
        "Check a file before transforming it": "inspect samples.csv",
        "See whether a grid serves polarisation": "inspect grid.json --spin 2",
        "Judge a grid before building a rig": "grid 16 --guard 1 | optisphere inspect -",
      }),
    )
    .action(async (file: string, options: InspectOptions): Promise<void> => {
      const input = await readInput(context, file, ["grid", "points", "samples", "coefficients"]);
      context.io.stdout.write(formatReport(reportOn(input, options)));
    });
}

function reportOn(input: Input, { spin, tolerance }: InspectOptions): Report {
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
