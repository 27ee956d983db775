import { extname, resolve } from "node:path";
import { describeBackend } from "../../backends.js";
import { checkWritable } from "../../io/atomic-file.js";
import { saveFile } from "../../io/save-file.js";
import { BAND_LIMIT, type BandLimitOptions, LMAX, requireBandLimit } from "../../options/band-limit.js";
import type { Command, Context } from "../../plugin.js";
import { compareGrids } from "./geoid.js";
import { geoidPng, geoidReport } from "./report.js";

/** EGM96 runs to degree 360. */
export const DEFAULT_BAND_LIMIT = 361;
/** Its table has a height every quarter of a degree. */
const LARGEST_BAND_LIMIT = 720;

interface Values extends BandLimitOptions {
  readonly output: string;
}

export const demoCommand: Command<Values> = {
  name: "demo",
  summary: "compare grids on Earth's geoid and draw the result",
  description:
    "Sample Earth's geoid (EGM96) on the L² grid, and on compact and Gauss grids of no more samples. Prints each " +
    `one's error at points off the grid, and draws the geoid and the errors. L is ${DEFAULT_BAND_LIMIT} by default.`,
  flags: [
    BAND_LIMIT,
    LMAX,
    { syntax: "-o, --output <file>", help: "the PNG file for the map", default: "optisphere-demo.png" },
  ],
  examples: {
    "Draw optisphere-demo.png in this folder": "demo",
    "See the aliasing that too low a band limit causes": "demo --band-limit 64 -o aliased.png",
  },
  run,
};

async function run(context: Context, options: Values): Promise<void> {
  const bandLimit = (options.bandLimit ?? options.lmax) === undefined ? DEFAULT_BAND_LIMIT : requireBandLimit(options);
  if (bandLimit > LARGEST_BAND_LIMIT) {
    throw new Error(`The geoid's table is too coarse for L = ${bandLimit}. Choose L up to ${LARGEST_BAND_LIMIT}.`);
  }
  if (extname(options.output).toLowerCase() !== ".png") {
    throw new Error(`Cannot write ${options.output}: the map is a PNG file. End the name in .png.`);
  }
  const path = resolve(usersFolder(), options.output);
  checkWritable(path);
  const geoid = compareGrids(bandLimit, context.backend);
  await saveFile(context, path, [geoidPng(geoid)]);
  context.io.stdout.write(geoidReport(geoid, path, await describeBackend(context.backend)));
}

/** `npm start` moves to the package's root, and leaves the folder it was typed in as INIT_CWD. */
function usersFolder(): string {
  const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env;
  return script === "start" && typedIn ? typedIn : process.cwd();
}
