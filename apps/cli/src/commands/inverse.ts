import { inverse } from "@optisphere/workflows";
import { requireOneStandardInput } from "../io/source.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { type FileToFile, OUTPUT, spinFlag, THREADS } from "../options/common.js";
import { GRID_FLAGS, type GridOptions, readGridDesign, refuseGridFlags, usualCoordinates } from "../options/grid.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile, BandLimitOptions, GridOptions {
  readonly grid?: string;
  readonly threads?: number;
}

export const inverseCommand: Command<Values> = {
  name: "inverse",
  summary: "turn coefficients into samples on a grid",
  description:
    "Turn a full set of coefficients, in any row order, into samples, ring by ring. A real signal is written as " +
    "theta,phi,value and any other as theta,phi,re,im. The grid is that of --grid, or else the one that the grid options describe: " +
    "by default the L² grid for the coefficients, with a guard of |S| for spin S. " +
    "A latitude-longitude grid is written as lat,lon in degrees, and gets every degree, however coarse it is. " +
    "Columns E and B, with T if you like, are polarisation and give Q and U.",
  operands: [{ syntax: "<file>", help: "coefficients, such as a table l,m,re,im; - is standard input" }],
  flags: [
    { syntax: "--grid <file>", help: "the grid, as JSON or a table of its points" },
    BAND_LIMIT,
    LMAX,
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    THREADS,
    OUTPUT,
    ...GRID_FLAGS,
  ],
  reads: ["coefficients", "points"],
  writes: ["samples"],
  examples: {
    "Samples on the default grid": "inverse coefficients.csv -o samples.csv",
    "On a finer Gauss-Legendre grid": "inverse coefficients.csv --kind gauss --band-limit 64",
    "At the centres of 1° cells": "inverse coefficients.csv --kind lat-lon --step 1 -o map.csv",
    "On the grid of earlier measurements": "inverse coefficients.csv --grid samples.csv",
    "Polarisation: E and B to Q and U": "inverse modes.csv -o stokes.csv",
    "A HEALPix map": "inverse alm.fits --nside 64 -o map.fits",
    "There and back through a pipe": "forward samples.csv | optisphere inverse -",
  },
  run,
};

async function run(context: Context, values: Values): Promise<void> {
  const { file, grid, colatitudes, rotations, spin, threads } = values;
  requireOneStandardInput({ coefficients: file, grid, colatitudes, rotations });
  const bandLimit = givenBandLimit(values);
  if (grid !== undefined) refuseGridFlags(values, "--grid", "the whole grid");
  const write = context.prepareOutput(values.output, "samples", usualCoordinates(values));
  const input = await context.read(file, ["coefficients"]);
  const where =
    grid === undefined
      ? await readGridDesign(context, values)
      : { grid: await context.read(grid, ["grid", "points", "samples"]) };
  const { document } = await context.compute((shared) =>
    inverse(input, { ...where, bandLimit, spin, threads, ...shared }),
  );
  await write(document);
}
