import { simulate } from "@optisphere/workflows";
import { readSpectraFile } from "../io/spectra.js";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX } from "../options/band-limit.js";
import { OUTPUT, type OutputOptions } from "../options/common.js";
import { FROM_NORMALIZATION, type SpectraFlags } from "../options/spectra.js";
import { nameList, wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends OutputOptions, BandLimitOptions, SpectraFlags {
  readonly spectrum: string;
  readonly seed: number;
  readonly signal?: string;
  readonly columns?: readonly string[];
  readonly hdu?: number;
}

export const simulateCommand: Command<Values> = {
  name: "simulate",
  summary: "draw random coefficients with a given spectrum",
  description:
    "Draw a real Gaussian random field. Spectra named TT, EE, BB, TE, EB and TB give correlated T, E and B, " +
    "and any others an independent signal each.",
  operands: [{ syntax: "<spectrum>", help: "spectra as CSV, healpy's FITS or CAMB's text; - is standard input" }],
  flags: [
    { syntax: "--seed <S>", help: "the same seed gives the same field", parse: wholeNumberFrom(0), required: true },
    BAND_LIMIT,
    LMAX,
    { syntax: "--signal <name>", help: "draw from one spectrum only, by name or by number from 1" },
    FROM_NORMALIZATION,
    { syntax: "--columns <names>", help: "name a text's columns, as in l,TT,EE,BB,TE,skip", parse: nameList },
    { syntax: "--hdu <n>", help: "the one extension of a FITS file to read, from 1", parse: wholeNumberFrom(1) },
    OUTPUT,
  ],
  writes: ["coefficients"],
  examples: {
    "T, E and B from CAMB's spectra": "simulate lensedCls.dat --seed 1 --lmax 383 -o alm.fits",
    "A map of T alone": "simulate cl.fits --seed 1 --signal TT | optisphere inverse - --nside 128 -o map.fits",
  },
  run,
};

async function run(context: Context, flags: Values): Promise<void> {
  const { spectrum, output, seed, signal: column } = flags;
  const bandLimit = givenBandLimit(flags);
  const write = context.prepareOutput(output, "coefficients");
  const table = await readSpectraFile(context, spectrum, flags);
  const { document } = await context.compute((shared) => simulate(table, { seed, bandLimit, column, ...shared }));
  await write(document);
}
