import { type CoefficientsDocument, type Format, FormatError, type ReadOptions } from "@optisphere/formats";
import { expect } from "vitest";
import { bytes } from "../documents.js";

/** A model's document, its values as a list, and the warnings on the way. */
export async function read(format: Format, file: string | Uint8Array, options: ReadOptions = {}) {
  const warnings: string[] = [];
  const source = [typeof file === "string" ? bytes(file) : file];
  const document = (await format.read?.(source, {
    ...options,
    onWarning: (message) => warnings.push(message),
  })) as CoefficientsDocument;
  return { document, values: [...document.values], metadata: document.metadata, warnings };
}

/** The error of a file that must be refused. */
export async function refused(format: Format, file: string, options: ReadOptions = {}) {
  const error = await read(format, file, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FormatError);
  return error as FormatError;
}

/** Every [l, m] from degree `first` to `last`, by degree and then order. */
export function terms(first: number, last: number) {
  const all = [];
  for (let l = first; l <= last; l++) for (let m = 0; m <= l; m++) all.push([l, m]);
  return all;
}

export const lines = (...rows: string[]) => `${rows.join("\n")}\n`;
