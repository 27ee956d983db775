import { readDegreeWeights } from "@optisphere/formats";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { readOptionsOf } from "../io/open-input.js";
import { sourceBytes } from "../io/source.js";

/** The weights of `--weights` below a band limit. The table may leave out only the degrees below `lowest`. */
export async function readWeights(
  context: Context,
  path: string,
  lowest: number,
  bandLimit: number,
): Promise<Float64Array> {
  const source = `--weights ${path}`;
  try {
    const bytes = sourceBytes(context, path);
    const table = await readDegreeWeights(bytes, readOptionsOf(context, source));
    return new Float64Array(bandLimit).map((_, l) => {
      if (l < lowest) return 0;
      if (Number.isFinite(table[l])) return table[l];
      const remedy =
        l >= table.length ? `Add the rest, or pass --lmax ${table.length - 1}.` : "Add it; 0 removes a degree.";
      throw new Error(`Degree ${l} has no weight, but degrees ${lowest} to ${bandLimit - 1} need one. ${remedy}`);
    });
  } catch (error) {
    throw errorAt(source, error);
  }
}
