import {
  B0_THRESHOLD,
  chooseShell,
  fslGradients,
  type GradientTable,
  type GradientTableOptions,
  readBvals,
  readBvecs,
  readMrtrixGradients,
  type Shell,
} from "@optisphere/formats";
import type { NiftiImage } from "@optisphere/formats/nifti";
import { counted } from "@optisphere/workflows/documents/engine";
import { errorAt } from "../../errors.js";
import { readWith } from "../../io/open-input.js";
import type { Context } from "../../plugin.js";
import { readImage } from "./image-files.js";
import type { ImageFlags, ImageOptions } from "./options.js";

/** The gradient table that the flags name, and the shell to use. */
export interface Acquisition {
  readonly table: GradientTable;
  readonly shell: Shell;
}

/** `--b-value-scaling`, as the readers take it. */
export function scalingOf({ bValueScaling }: ImageFlags): GradientTableOptions {
  return bValueScaling === undefined ? {} : { bValueScaling: bValueScaling === "yes" };
}

export async function readAcquisition(context: Context, options: ImageOptions): Promise<Acquisition> {
  const { bvecs, bvals, grad, shell } = options;
  const source = grad ?? `${bvecs} and ${bvals}`;
  const onWarning = (message: string): void => context.warn(`${source}: ${message}`);
  const withShell = (make: () => GradientTable): Acquisition => {
    try {
      const table = make();
      return { table, shell: chooseShell(table, { shell, onWarning }) };
    } catch (error) {
      throw errorAt(source, error);
    }
  };
  if (grad !== undefined && (bvecs ?? bvals) === undefined) {
    const table = await readWith(context, grad, (chunks) =>
      readMrtrixGradients(chunks, { onWarning, ...scalingOf(options) }),
    );
    return withShell(() => table);
  }
  if (grad !== undefined || bvecs === undefined || bvals === undefined) {
    throw new Error("A NIfTI image needs one gradient table: either --bvecs FILE and --bvals FILE, or --grad FILE.");
  }
  const vectors = await readWith(context, bvecs, readBvecs);
  const bValues = await readWith(context, bvals, readBvals);
  return withShell(() => fslGradients(vectors, bValues, { onWarning, ...scalingOf(options) }));
}

/** The volumes of an image that belong to the shell, after any others that are to come `first`. */
export function readShell(
  context: Context,
  path: string,
  { table, shell }: Acquisition,
  first: readonly number[] = [],
): Promise<NiftiImage> {
  return readImage(context, path, ({ volumeCount }) => {
    if (volumeCount === table.bValues.length) return [...first, ...shell.volumes];
    throw new Error(
      `The image has ${volumeCount} volumes, but the gradient table has ${table.bValues.length} entries. ` +
        "It needs one for each volume, those with b = 0 included.",
    );
  });
}

/** Which volumes are used, for a note. */
export function describeAcquisition({ table: { bValues }, shell }: Acquisition): string {
  const unweighted = bValues.filter((b) => b <= B0_THRESHOLD).length;
  const others = bValues.length - unweighted - shell.volumes.length;
  const used = `Used ${shell.volumes.length} directions at b = ${Math.round(shell.bValue)}.`;
  const aside = [unweighted && counted(unweighted, "b = 0 volume"), others && `${others} of other shells`].filter(
    Boolean,
  );
  return aside.length === 0 ? used : `${used} Set aside ${aside.join(" and ")}.`;
}
