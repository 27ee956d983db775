import { gridPoints } from "@optisphere/sampling";
import { Command } from "commander";
import type { Context } from "../context.js";
import { writeHealpixMap } from "../cosmology/healpix.js";
import { type NsideOptions, nsideOption } from "../cosmology/options.js";
import { examples } from "../help.js";
import { readInput } from "../io/input.js";
import { prepareOutput } from "../io/output.js";
import { requireOneStandardInput } from "../io/source.js";
import { type BandLimitOptions, bandLimitOption, givenBandLimit, lmaxOption } from "../options/band-limit.js";
import { addGridOptions, type GridOptions, givenGridFlags } from "../options/grid.js";
import { type OutputOptions, outputOption } from "../options/output.js";
import { type SpinOptions, spinOption } from "../options/spin.js";
import { type ThreadsOptions, threadsOption } from "../options/threads.js";
import { requireEvenDegrees } from "../steps/antipodal.js";
import { designGrid } from "../steps/design-grid.js";
import { fieldOf, spinToRecord } from "../steps/field.js";
import { readGrid } from "../steps/grids.js";
import { synthesize } from "../steps/synthesis.js";

interface InverseOptions
  extends BandLimitOptions,
    GridOptions,
    NsideOptions,
    OutputOptions,
    SpinOptions,
    ThreadsOptions {
  readonly grid?: string;
}

/** `optisphere inverse FILE` */
export function inverseCommand(context: Context): Command {
  return addGridOptions(new Command("inverse"))
    .summary("turn coefficients into samples on a grid")
    .description(
      "Turn a full set of coefficients, in any row order, into samples, ring by ring. A real signal is written as " +
        "theta,phi,value and any other as theta,phi,re,im. The grid is that of --grid, or else the one that the grid options describe: " +
        "by default the L² grid for the coefficients, with a guard of |S| for spin S. " +
        "Columns E and B, with T if you like, are polarisation and give Q and U.",
    )
    .argument("<file>", "coefficients, such as a table l,m,re,im; - is standard input")
    .option("--grid <file>", "the grid, as JSON or a table of its points")
    .addOption(nsideOption())
    .addOption(bandLimitOption())
    .addOption(lmaxOption())
    .addOption(spinOption("the spin of the field (default: what the file says, or 0)"))
    .addOption(threadsOption())
    .addOption(outputOption())
    .addHelpText(
      "after",
      examples({
        "Samples on the default grid": "inverse coefficients.csv -o samples.csv",
        "On a finer Gauss-Legendre grid": "inverse coefficients.csv --kind gauss --band-limit 64",
        "On the grid of earlier measurements": "inverse coefficients.csv --grid samples.csv",
        "Polarisation: E and B to Q and U": "inverse modes.csv -o stokes.csv",
        "A HEALPix map": "inverse alm.fits --nside 64 -o map.fits",
        "There and back through a pipe": "forward samples.csv | optisphere inverse -",
      }),
    )
    .action((file: string, options: InverseOptions) => inverse(context, file, options));
}

function checkGridSource(file: string, options: InverseOptions): void {
  const { grid, colatitudes, rotations } = options;
  requireOneStandardInput({ coefficients: file, grid, colatitudes, rotations });
  const flags = [...givenGridFlags(options), ...(givenBandLimit(options) === undefined ? [] : ["the band limit"])];
  if (options.nside !== undefined && flags.length > 0) {
    throw new Error(`--nside gives all the points. Leave out ${flags.join(" and ")}, or leave out --nside.`);
  }
  if (options.grid !== undefined && flags.length > 0) {
    throw new Error(`--grid gives the whole grid. Leave out ${flags.join(" and ")}, or leave out --grid.`);
  }
}

async function inverse(context: Context, file: string, options: InverseOptions): Promise<void> {
  checkGridSource(file, options);
  if (options.nside !== undefined) return writeHealpixMap(context, file, options.nside, options);
  const write = prepareOutput(context, options.output, "samples");
  const input = await readInput(context, file, ["coefficients"]);
  const field = fieldOf(input, options.spin);
  const needed = input.metadata.bandLimit;
  const grid =
    options.grid === undefined
      ? await designGrid(context, givenBandLimit(options) ?? needed, options, field.spin)
      : await readGrid(context, options.grid);
  if (grid.bandLimit < needed) {
    throw new Error(
      `The grid has band limit ${grid.bandLimit}, but ${input.source} goes to degree ${needed - 1}. ` +
        `Use a grid of band limit ${needed} or more.`,
    );
  }
  if (grid.antipodal) requireEvenDegrees(input);

  const samples = await synthesize(context, input, grid, field, options);
  const metadata = { bandLimit: grid.bandLimit, spin: spinToRecord(field, samples), antipodal: grid.antipodal };
  const { details } = input.metadata;
  await write({ kind: "samples", points: gridPoints(grid), ...samples, metadata: { ...metadata, details } });
}
