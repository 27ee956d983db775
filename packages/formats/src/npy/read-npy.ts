import type { DataDocument } from "../document.js";
import type { ByteChunks } from "../format.js";
import { FormatError } from "../format-error.js";
import { arrayCoefficients, fittingConventions } from "./array-coefficients.js";
import { arrayGridSamples, GRID_SETTING, isShapedLikeMap } from "./array-grid.js";
import { arraySamples, doubtAsRows, faultAsRows } from "./array-samples.js";
import type { NpyReadOptions } from "./options.js";
import { type NpyArray, readArray } from "./read-array.js";

export async function readNpy(source: ByteChunks, options: NpyReadOptions = {}): Promise<DataDocument<ArrayBuffer>> {
  const array = await readArray(source, options);
  const document = holdsCoefficients(array, options) ? arrayCoefficients(array, options) : readRows(array, options);
  // A caller that wants only positions has been given names for another file.
  const onlyPositions = options.kinds?.includes("points") && !options.kinds.includes("coefficients");
  if (document.kind === "points" || onlyPositions) return document;
  const names = options.signalNames;
  if (names === undefined) {
    if (document.metadata.convention === "healpy" && document.signals === 3) {
      options.onWarning?.(
        "The three rows are read as scalar signals. If they are polarisation, give the signal names T,E,B.",
      );
    }
    return document;
  }
  if (names.length === document.signals) return { ...document, names };
  throw new FormatError(
    `The array holds ${document.signals} signals, but ${names.length} names are given. Give one for each.`,
  );
}

/** An array does not say what it is. The options tell, or else its shape and its first two columns. */
function holdsCoefficients(array: NpyArray, { holds, kinds, convention, arrayGrid }: NpyReadOptions): boolean {
  if (kinds?.includes("coefficients") === false) return false;
  if (kinds?.length === 1) return true;
  if (holds !== undefined) return holds === "coefficients";
  if (arrayGrid !== undefined) return false;
  if (convention !== undefined || array.shape.length !== 2) return true;
  if (fittingConventions(array).length === 0) return false;
  // Where it could be either, a caller that lists coefficients first gets those.
  if (kinds?.[0] === "coefficients" || faultAsRows(array) !== undefined) return true;
  throw new FormatError(
    `The file holds ${array.summary}: a sample in each row, or a set of coefficients in each row.`,
    {
      setting: ["holds", "samples or coefficients"],
    },
  );
}

function readRows(array: NpyArray, options: NpyReadOptions): ReturnType<typeof arraySamples> {
  const { holds, arrayGrid, onWarning } = options;
  if (arrayGrid !== undefined) return arrayGridSamples(array, options);
  const fault = faultAsRows(array);
  const setting = isShapedLikeMap(array) ? GRID_SETTING : undefined;
  if (fault !== undefined) throw new FormatError(`The file holds ${array.summary}. ${fault}`, { setting });
  if (setting && holds === undefined) {
    onWarning?.(
      `The file holds ${array.summary}, which is read as rows of theta, phi and values. ` +
        "If it is a map, give --array-grid (in the library, `arrayGrid`).",
    );
  }
  const doubt = holds === undefined ? doubtAsRows(array) : undefined;
  if (doubt === undefined) return arraySamples(array);
  throw new FormatError(`The file holds ${array.summary}, which looks like ${doubt}.`, {
    setting: ["holds", "samples if each row is theta, phi and values"],
  });
}
