import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { Command } from "commander";
import type { Context } from "../context.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { transformCoefficients } from "../steps/coefficients.js";
import { readGrid } from "../steps/grids.js";
import { requireScalar } from "../steps/spin.js";

interface InverseOptions extends OutputOptions {
  readonly grid?: string;
}

/** `optisphere inverse FILE` */
export function inverseCommand(context: Context): Command {
  return new Command("inverse")
    .summary("turn coefficients into samples on a grid")
    .description(
      "Turn a full set of coefficients, in any row order, into samples, ring by ring. A real signal is written as " +
        "theta,phi,value and any other as theta,phi,re,im.",
    )
    .argument("<file>", "a table l,m,re,im; - is standard input")
    .option("--grid <file>", "the grid, as JSON or a table of its points (default: the L² grid for the coefficients)")
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Samples on the default grid": "inverse coefficients.csv -o samples.csv",
        'On a finer grid, from "optisphere grid 64 -o fine.json"': "inverse coefficients.csv --grid fine.json",
        "There and back through a pipe": "forward samples.csv | optisphere inverse -",
      }),
    )
    .action((file: string, options: InverseOptions) => inverse(context, file, options));
}

async function inverse(context: Context, file: string, options: InverseOptions): Promise<void> {
  if (file === "-" && options.grid === "-") {
    throw new Error("Standard input cannot hold both the coefficients and the grid. Put one in a file.");
  }
  const write = prepareOutput(context, options.output, "samples");
  const input = await readInput(context, file, ["coefficients"]);
  requireScalar(input);
  const needed = input.metadata.bandLimit;
  const grid = options.grid === undefined ? optimalGrid(needed) : await readGrid(context, options.grid);
  if (grid.bandLimit < needed) {
    throw new Error(
      `The grid has band limit ${grid.bandLimit}, but ${input.source} goes to degree ${needed - 1}. ` +
        `Use a grid of band limit ${needed} or more.`,
    );
  }

  const { values: coefficients, complex, signals, names } = transformCoefficients(input, grid.bandLimit);
  const values = createTransform(grid, { real: !complex }).inverse(coefficients, { signals });
  const metadata = { bandLimit: grid.bandLimit };
  await write({ kind: "samples", points: gridPoints(grid), values, complex, signals, names, metadata });
}
