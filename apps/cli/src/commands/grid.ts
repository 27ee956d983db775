import { designGrid } from "@optisphere/workflows/grid";
import { BAND_LIMIT, type BandLimitOptions, givenBandLimit, LMAX, requireBandLimit } from "../options/band-limit.js";
import { OUTPUT, type OutputOptions, type SpinOptions, spinFlag } from "../options/common.js";
import { GRID_FLAGS, type GridOptions, readGridDesign, usualCoordinates } from "../options/grid.js";
import { inRigOrder, RIG_FLAGS, type RigOptions, rigCoordinates } from "../options/rig.js";
import { wholeNumberFrom } from "../options/values.js";
import type { Command, Context } from "../plugin.js";

interface Values extends BandLimitOptions, GridOptions, OutputOptions, RigOptions, SpinOptions {
  readonly L?: number;
  readonly allowIllConditioned?: boolean;
  readonly antipodal?: boolean;
  readonly take?: number;
  readonly seed?: number;
}

export const gridCommand: Command<Values> = {
  name: "grid",
  summary: "list the points to measure",
  description:
    "List the points that fix a signal of degrees below L: by default L² of them. CSV has a row for each point, " +
    "by default in radians: theta from the north pole, phi eastward. --coordinates gives degrees or x,y,z. " +
    "JSON has the rings.",
  operands: [
    {
      syntax: "[L]",
      help: "the band limit, from 1 to 4096; with --kind lat-lon, by default the highest that the step allows",
      parse: wholeNumberFrom(1),
    },
  ],
  flags: [
    { ...BAND_LIMIT, hidden: true },
    LMAX,
    spinFlag("the spin of the field to measure, 2 for polarisation: widens the rings, as --guard |S| does"),
    {
      syntax: "--antipodal",
      help: 'short for --kind antipodal; to plan a diffusion scan, see "optisphere dwi scheme"',
      implies: { kind: "antipodal" },
    },
    {
      syntax: "--take <N>",
      help: 'list only N points, chosen at random, for "optisphere recover"',
      parse: wholeNumberFrom(1),
    },
    {
      syntax: "--seed <S>",
      help: "with --take: the same seed gives the same points (default: 0)",
      parse: wholeNumberFrom(0),
    },
    { syntax: "--allow-ill-conditioned", help: "write the grid even if its noise gain is above 1e8" },
    OUTPUT,
    ...GRID_FLAGS,
    ...RIG_FLAGS,
  ],
  writes: ["grid", "points"],
  examples: {
    "The 256 points for degrees 0 to 15": "grid 16 -o points.csv",
    "The same grid, by its highest degree and as rings": "grid --lmax 15 -o grid.json",
    "For noisy data: a few per cent more points": "grid 64 --kind compact -o points.csv",
    "For a field with finer detail, on a budget of points": "grid 112 --kind compact --samples 16500 -o points.csv",
    "45 directions for diffusion MRI": "grid --lmax 8 --antipodal --b-value 3000 -o dirs.bvec",
    "For polarisation, Q and U": "grid 64 --spin 2 -o points.csv",
    "A quarter of the points, for a sparse signal": "grid 24 --take 144 --seed 7 -o points.csv",
    "For a rig that cannot reach the south pole": "grid 8 --refine --theta-range 0,150deg",
    "For a turntable, down to 40° below the horizon": "grid 6 --elevation-range -40,90 --turntable -o rig.csv",
    "A large grid, with 5% more points to keep it accurate": "grid 2048 --kind compact -o grid.json",
  },
  run,
};

async function run(context: Context, values: Values): Promise<void> {
  const { spin, take, seed, antipodal, kind, allowIllConditioned } = values;
  const bandLimit = (kind === "lat-lon" ? givenBandLimit : requireBandLimit)(values, values.L);
  if (antipodal && kind !== "antipodal") throw new Error(`--antipodal and --kind ${kind} disagree. Give one of them.`);
  if (take === undefined && seed !== undefined) {
    throw new Error("--seed steers a random choice of points. Add --take, or drop it.");
  }
  const written = take === undefined && !values.turntable ? "grid" : "points";
  const write = context.prepareOutput(values.output, written, {
    ...usualCoordinates(values),
    ...rigCoordinates(values),
  });
  const design = {
    ...(await readGridDesign(context, withinReach(values))),
    bandLimit,
    spin,
    take,
    seed,
    allowIllConditioned,
  };
  const { document } = await context.compute((shared) => designGrid({ ...design, ...shared }));
  await write(await inRigOrder(context, document, values));
}

/** Rings keep to a range of elevations by being refined within it. */
function withinReach(values: Values): Values {
  const { elevationRange, kind = "optimal" } = values;
  if (elevationRange === undefined) return values;
  if (kind === "optimal" || kind === "antipodal") return { ...values, refine: true, thetaRange: elevationRange };
  throw new Error(
    `--kind ${kind} has fixed elevations. For --elevation-range leave it out, or use "optisphere design".`,
  );
}
