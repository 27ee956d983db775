import { bvecFormat, formatForName, mrtrixGradientFormat } from "@optisphere/formats";
import type { Context } from "../context.js";
import { type Output, prepareOutput } from "../io/output.js";

/** As `prepareOutput`, but a bvecs file gets its bvals beside it. */
export function prepareGridOutput<Kind extends "grid" | "points">(
  context: Context,
  path: string | undefined,
  kind: Kind,
): Output<Kind> {
  const write = prepareOutput(context, path, kind);
  const { bValue, b0Volumes } = context.files;
  const format = formatForName(path ?? "", [bvecFormat, mrtrixGradientFormat]);
  if (path === undefined || format === undefined) {
    if ((bValue ?? b0Volumes) === undefined || /\.bvals?$/i.test(path ?? "")) return write;
    throw new Error("--b-value and --b0-volumes are for gradient tables. Give -o a name that ends in .bvec or .b.");
  }
  const companion = format === bvecFormat ? path.replace(/\.bvec(s?)$/i, ".bval$1") : undefined;
  const writeCompanion = companion === undefined ? undefined : prepareOutput(context, companion, kind);
  return async (document: Parameters<Output<Kind>>[0]): Promise<void> => {
    await write(document);
    await writeCompanion?.(document);
    if (companion !== undefined) context.note(`Wrote the b-values to ${companion}.`);
    if (bValue === undefined) context.note("The table has b = 1000 s/mm². Pass --b-value for another.");
  };
}
