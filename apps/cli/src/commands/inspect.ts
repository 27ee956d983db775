import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { fileReport, type InspectOptions } from "../inspect/file.js";
import { formatReport } from "../inspect/report.js";
import { spinOption } from "../options/spin.js";
import { toleranceOption } from "../options/tolerance.js";

/** `optisphere inspect FILE` */
export function inspectCommand(context: Context): Command {
  return new Command("inspect")
    .summary("say what a file holds, and how good its grid is")
    .description(
      "Say what format a file is in and what it holds. For a grid, or a table that lies on one, give its kind, sample count, noise gain, " +
        "worst condition number and smallest spacing, with advice.",
    )
    .argument("<file>", "a file in any format; - is standard input")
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
      context.io.stdout.write(formatReport(await fileReport(context, file, options)));
    });
}
