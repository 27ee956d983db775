import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { gridReport } from "../inspect/grid.js";
import { formatReport, type Report } from "../inspect/report.js";
import { coefficientsReport, pointsReport } from "../inspect/table.js";
import { type Input, readInput } from "../io/input.js";
import { type ToleranceOptions, toleranceOption } from "../options/tolerance.js";

/** `optisphere inspect FILE` */
export function inspectCommand(context: Context): Command {
  return new Command("inspect")
    .summary("say what a file holds, and how good its grid is")
    .description(
      "Say what a file holds. For a grid, or a table that lies on one, give its kind, sample count, noise gain, " +
        "worst condition number and smallest spacing, with advice.",
    )
    .argument("<file>", "a grid, or a table of points, samples or coefficients; - is standard input")
    .addOption(toleranceOption())
    .addHelpText(
      "after",
      examples({
        "Check a file before transforming it": "inspect samples.csv",
        "Judge a grid before building a rig": "grid 16 --guard 1 | optisphere inspect -",
      }),
    )
    .action(async (file: string, options: ToleranceOptions): Promise<void> => {
      const input = await readInput(context, file, ["grid", "points", "samples", "coefficients"]);
      context.io.stdout.write(formatReport(reportOn(input, options)));
    });
}

function reportOn(input: Input, { tolerance }: ToleranceOptions): Report {
  switch (input.kind) {
    case "grid":
      return gridReport(input.grid);
    case "points":
    case "samples":
      return pointsReport(input, tolerance);
    case "coefficients":
      return coefficientsReport(input);
  }
}
