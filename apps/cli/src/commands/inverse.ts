import { type Grid, gridPoints } from "@optisphere/sampling";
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
import { designGrid, fullLatLonGrid, withUsualCoordinates } from "../steps/design-grid.js";
import { fieldOf, spinToRecord } from "../steps/field.js";
import { readGrid } from "../steps/grids.js";
import { identifyGrid } from "../steps/identify-grid.js";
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
        "A latitude-longitude grid is written as lat,lon in degrees, and gets every degree, however coarse it is. " +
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
        "At the centres of 1° cells": "inverse coefficients.csv --kind lat-lon --step 1 -o map.csv",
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

/** The grid to write on, with the band limit that the file is to state: never more than the grid fixes. */
async function gridFor(context: Context, options: InverseOptions, needed: number, spin: number): Promise<Grid> {
  if (options.grid !== undefined) return readGrid(context, options.grid);
  const most = options.kind === "lat-lon" ? fullLatLonGrid(options).bandLimit : Number.POSITIVE_INFINITY;
  return designGrid(context, Math.min(givenBandLimit(options) ?? needed, most), options, spin);
}

async function inverse(context: Context, file: string, options: InverseOptions): Promise<void> {
  checkGridSource(file, options);
  if (options.nside !== undefined) return writeHealpixMap(context, file, options.nside, options);
  const write = prepareOutput(withUsualCoordinates(context, options), options.output, "samples");
  const input = await readInput(context, file, ["coefficients"]);
  const field = fieldOf(input, options.spin);
  const needed = input.metadata.bandLimit;
  const grid = await gridFor(context, options, needed, field.spin);
  // A map may be coarser than its model. Any other grid is there to give the coefficients back.
  const isMap = options.grid === undefined ? options.kind === "lat-lon" : identifyGrid(grid).kind === "lat-lon";
  const limit = givenBandLimit(options) ?? (isMap ? needed : grid.bandLimit);
  if (limit < needed) {
    throw new Error(
      `The grid has band limit ${limit}, but ${input.source} goes to degree ${needed - 1}. ` +
        `Use a grid of band limit ${needed} or more, or cut the degrees off with "optisphere filter --lmax ${limit - 1}".`,
    );
  }
  if (grid.antipodal) requireEvenDegrees(input);

  const samples = await synthesize(
    context,
    input,
    { ...grid, bandLimit: Math.max(grid.bandLimit, needed) },
    field,
    options,
  );
  const metadata = { bandLimit: grid.bandLimit, spin: spinToRecord(field, samples), antipodal: grid.antipodal };
  const { details } = input.metadata;
  await write({ kind: "samples", points: gridPoints(grid), ...samples, metadata: { ...metadata, details } });
}
