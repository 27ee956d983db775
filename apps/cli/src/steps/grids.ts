import {
  type Grid,
  GridRecognitionError,
  type RecognizedGrid,
  type RecognizeOptions,
  recognizeGrid,
} from "@optisphere/sampling";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { type Input, nameOfRow, readInput } from "../io/input.js";

/** The grid that a table's points lie on. A band limit in `options` overrides the one that the file states. */
export function gridOfTable(input: Input<"points" | "samples">, options: RecognizeOptions = {}): RecognizedGrid {
  try {
    const { bandLimit, antipodal } = input.metadata;
    const found = recognizeGrid(input.points, {
      rounding: input.rounding,
      ...options,
      bandLimit: options.bandLimit ?? bandLimit,
    });
    if (antipodal === false && found.grid.antipodal) {
      throw new Error(
        'The points form an antipodal grid, which fixes even degrees only, but the file says "antipodal: false". ' +
          "Remove that line if the signal is the same at opposite points.",
      );
    }
    return antipodal ? { ...found, grid: { ...found.grid, antipodal } } : found;
  } catch (error) {
    if (!(error instanceof GridRecognitionError)) throw errorAt(input.source, error);
    throw new Error(`${input.source}: ${error.describe((row) => nameOfRow(input, row))}`, { cause: error });
  }
}

/** As {@link gridOfTable}, for a command that can do without a grid: points that form none give the reason. */
export function gridOrFault(input: Input<"grid" | "points" | "samples">, options?: RecognizeOptions): Grid | Error {
  try {
    return input.kind === "grid" ? input.grid : gridOfTable(input, options).grid;
  } catch (error) {
    if (error instanceof Error && error.cause instanceof GridRecognitionError) return error;
    throw error;
  }
}

/** Reads a grid, or recognises it from a table of points or samples. */
export async function readGrid(context: Context, path: string): Promise<Grid> {
  const input = await readInput(context, path, ["grid", "points", "samples"]);
  if (input.kind === "grid") return input.grid;
  const { grid, doubt } = gridOfTable(input);
  if (doubt) context.warn(`${input.source}: ${doubt}`);
  return grid;
}
