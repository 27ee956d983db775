import { inverse } from "@optisphere/workflows";
import type { BandLimitOptions } from "../../options/band-limit.js";
import type { FileToFile } from "../../options/common.js";
import { type GridOptions, refuseGridFlags } from "../../options/grid.js";
import type { Context } from "../../plugin.js";

/** The values of `inverse --nside N`. */
export interface MapValues extends FileToFile, BandLimitOptions, GridOptions {
  readonly nside: number;
  readonly threads?: number;
}

/** Writes a file's coefficients as a whole HEALPix map. */
export async function writeHealpixMap(context: Context, values: MapValues): Promise<void> {
  const { file, output, nside, spin, threads } = values;
  refuseGridFlags(values, "--nside", "all the points");
  const write = context.prepareOutput(output, "samples");
  const input = await context.read(file, ["coefficients"]);
  const { document } = await context.compute((shared) => inverse(input, { nside, spin, threads, ...shared }));
  await write(document);
}
