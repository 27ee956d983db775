import { excerpt, FormatError } from "./format-error.js";

/** The version written into every file. Raise it only when older releases would misread the new files. */
export const FORMAT_VERSION = 1;

/** Refuses a version that this release does not know. */
export function checkFormatVersion(version: unknown, line?: number): void {
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    const found = excerpt(JSON.stringify(version));
    throw new FormatError(`formatVersion must be a whole number from 1, but is ${found}.`, { line });
  }
  if (version > FORMAT_VERSION) {
    throw new FormatError(
      `The file has format version ${version}, but this release reads up to version ${FORMAT_VERSION}. ` +
        "Update optisphere to open it.",
      { line },
    );
  }
}
