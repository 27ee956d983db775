import { evaluate } from "@optisphere/workflows";
import { requireOneStandardInput } from "../io/source.js";
import { type FileToFile, OUTPUT, spinFlag } from "../options/common.js";
import type { Command, Context } from "../plugin.js";

interface Values extends FileToFile {
  readonly at: string;
}

export const evaluateCommand: Command<Values> = {
  name: "evaluate",
  summary: "turn coefficients into values at any points",
  description:
    "Turn a full set of coefficients into values at any points, in the order of the points. A real signal is " +
    "written as theta,phi,value and any other as theta,phi,re,im. Columns E and B, with T if you like, are " +
    "polarisation and give Q and U.",
  operands: [{ syntax: "<file>", help: "coefficients, such as a table l,m,re,im; - is standard input" }],
  flags: [
    {
      syntax: "--at <points>",
      help: "a table of theta,phi or lat,lon or azimuth,elevation or x,y,z, whose values are ignored, or a grid",
      required: true,
    },
    spinFlag("the spin of the field (default: what the file says, or 0)"),
    OUTPUT,
  ],
  reads: ["coefficients", "points"],
  writes: ["samples"],
  examples: {
    "Values at your own points": "evaluate coefficients.csv --at stations.csv -o values.csv",
    "With positions as lat,lon": "evaluate coefficients.csv --at stations.csv --coordinates lat-lon",
    "Fill the holes of a table": "recover holes.csv --band-limit 24 | optisphere evaluate - --at holes.csv",
  },
  run,
};

async function run(context: Context, { file, at, spin, output }: Values): Promise<void> {
  requireOneStandardInput({ coefficients: file, points: at });
  const write = context.prepareOutput(output, "samples");
  const input = await context.read(file, ["coefficients"]);
  const points = await context.read(at, ["grid", "points", "samples"], { weights: true });
  const { document } = await context.compute((shared) => evaluate(input, points, { spin, ...shared }));
  await write(document);
}
