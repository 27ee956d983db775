import type { Format } from "./format.js";

/**
 * The first of `formats` that claims a file name's ending, in any letter case.
 *
 * @example
 * formatForName("grid.JSON", builtInFormats); // jsonFormat
 */
export function formatForName(fileName: string, formats: readonly Format[]): Format | undefined {
  const name = fileName.toLowerCase();
  return formats.find((format) => format.extensions.some((extension) => name.endsWith(extension)));
}
