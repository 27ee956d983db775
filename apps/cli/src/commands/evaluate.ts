import { latLonGrid, type Registration } from "@optisphere/sampling";
import { evaluate, type QuantityOptions } from "@optisphere/workflows";
import { requireOneStandardInput } from "../io/source.js";
import { type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import { QUANTITY_FLAGS } from "../options/quantity.js";
import { gridStep } from "../options/values.js";
import type { Command, Context, Input } from "../plugin.js";

interface Values extends FileToFile, QuantityOptions {
  readonly at?: string;
  readonly step?: number;
  readonly registration?: Registration;
}

export const evaluateCommand: Command<Values> = {
  name: "evaluate",
  summary: "turn coefficients into values at any points",
  description:
    "Turn a full set of coefficients into values at any points, in the order of the points. A real signal is " +
    "written as theta,phi,value and any other as theta,phi,re,im. Columns E and B, with T if you like, are " +
    "polarisation and give Q and U. With --quantity, a model of gravity or magnetism gives that quantity, at the heights " +
    "in a column altitude or radius, as lat,lon and with its units in the header.",
  operands: [{ syntax: "<file>", help: "coefficients, such as a table l,m,re,im; - is standard input" }],
  flags: [
    {
      syntax: "--at <points>",
      help: "a table of theta,phi or lat,lon or azimuth,elevation or x,y,z, whose values are ignored, or a grid",
    },
    {
      syntax: "--step <degrees>",
      help: "in place of --at: a whole latitude-longitude grid with this spacing",
      parse: gridStep,
      conflicts: ["at"],
    },
    {
      syntax: "--registration <name>",
      help: "with --step: the centres of the cells (default), or their corners, with both poles",
      choices: ["cell", "node"],
      conflicts: ["at"],
    },
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    OUTPUT,
    ...QUANTITY_FLAGS,
  ],
  reads: ["coefficients", "points"],
  writes: ["samples"],
  examples: {
    "Values at your own points": "evaluate coefficients.csv --at stations.csv -o values.csv",
    "With positions as lat,lon": "evaluate coefficients.csv --at stations.csv --coordinates lat-lon",
    "The magnetic field along a track": "evaluate IGRF14.shc --epoch 2025 --at track.csv --quantity magnetic",
    "A map of the geoid": "evaluate model.gfc --quantity geoid --step 1 -o geoid.csv",
    "Fill the holes of a table": "recover holes.csv --band-limit 24 | optisphere evaluate - --at holes.csv",
  },
  run,
};

async function run(context: Context, { file, at, step, registration, output, ...options }: Values): Promise<void> {
  requireOneStandardInput({ coefficients: file, points: at });
  const isGeographic = step !== undefined || options.quantity !== undefined;
  const readPoints = pointsReader(context, { at, step, registration });
  const write = context.prepareOutput(output, "samples", isGeographic ? { coordinates: "lat-lon" } : {});
  const input = await context.read(file, ["coefficients"]);
  const points = await readPoints();
  const { document } = await context.compute((shared) => evaluate(input, points, { ...options, ...shared }));
  await write(document);
}

/** Refuses now, before a large model is read, a command with no points. */
function pointsReader(
  context: Context,
  { at, step, registration }: Omit<Values, "file">,
): () => Promise<Input<"grid" | "points" | "samples">> {
  if (at !== undefined) return () => context.read(at, ["grid", "points", "samples"], { weights: true });
  if (step === undefined) throw new Error("Give the points with --at <points>, or a whole map with --step <degrees>.");
  return async () => ({ kind: "grid", grid: latLonGrid({ step, registration }), source: "--step" });
}
