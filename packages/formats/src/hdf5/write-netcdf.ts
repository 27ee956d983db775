import type { Dataset, File } from "h5wasm";
import { unshared } from "../bytes/bytes.js";
import { loadHdf5, withScratchFile } from "./library.js";

export type Attributes = Readonly<Record<string, string | readonly number[]>>;

export interface Variable {
  /** Their names, or a letter for each, as in `MRN`. A variable named as its one dimension holds that axis's values. */
  readonly dimensions: string | readonly string[];
  readonly values: ArrayLike<number>;
  readonly attributes?: Attributes;
}

export interface NetcdfContent {
  readonly attributes: Attributes;
  readonly dimensions: Readonly<Record<string, number>>;
  readonly variables: Readonly<Record<string, Variable>>;
}

/** netCDF marks a dimension with these words, and libmysofa reads its length from the number after them. */
export const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable.";

/** libmysofa refuses a file with an attribute of over 4096 bytes, name and type included. */
const MAX_TEXT_BYTES = 4000;

/**
 * A netCDF-4 file of doubles, in the part of HDF5 that libmysofa parses: the 1.8 layout, creation order tracked, text
 * of fixed length labelled ASCII, and no compression, since h5wasm cannot shuffle and libmysofa always unshuffles.
 */
export async function writeNetcdf(
  { attributes, dimensions, variables }: NetcdfContent,
  { files = "SOFA", maxTextBytes = MAX_TEXT_BYTES } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const hdf5 = await loadHdf5(files);
  return withScratchFile(hdf5, (path) => {
    const file = new hdf5.File(path, "w", { track_order: true, libver: "v108" });
    try {
      addAttributes(file, attributes, maxTextBytes);
      // This places the attributes now. libmysofa reads past their last byte, so they must not end the file.
      file.flush();
      for (const [name, length] of Object.entries(dimensions)) {
        const axis = variables[name];
        const scale = addDataset(file, name, [length], axis ?? { dimensions: name, values: new Float64Array(length) });
        scale.make_scale(axis ? name : BARE_DIMENSION + String(length).padStart(10));
      }
      for (const [name, variable] of Object.entries(variables)) {
        if (name in dimensions) continue;
        const axes = [...variable.dimensions];
        const shape = axes.map((axis) => dimensions[axis]);
        const dataset = addDataset(file, name, shape, variable);
        for (const [index, axis] of axes.entries()) dataset.attach_scale(index, `/${axis}`);
      }
    } finally {
      file.close();
    }
    return unshared(hdf5.Module.FS.readFile(path, { encoding: "binary" }));
  });
}

function addDataset(file: File, name: string, shape: number[], { values, attributes = {} }: Variable): Dataset {
  const data = values instanceof Float64Array ? values : Float64Array.from(values);
  const dataset = file.create_dataset({ name, data, shape, track_order: true });
  addAttributes(dataset, attributes);
  return dataset;
}

function addAttributes(owner: File | Dataset, attributes: Attributes, maxTextBytes = MAX_TEXT_BYTES): void {
  for (const [name, text] of Object.entries(attributes)) {
    if (typeof text !== "string") {
      owner.create_attribute(name, Float64Array.from(text), [text.length]);
      continue;
    }
    // h5wasm cuts the text to the type's length, and `written` never splits a character.
    const { written } = new TextEncoder().encodeInto(text, new Uint8Array(maxTextBytes));
    owner.create_attribute(name, text, [], `A${Math.max(written, 1)}`);
  }
}
