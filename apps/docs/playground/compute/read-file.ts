import { type CoefficientsDocument, csvFormat, type SamplesDocument } from "@optisphere/formats";
import { LIMITS } from "../limits.js";
import type { FileSource } from "../protocol.js";

export type OnNote = (note: string) => void;

/** Refuses what is over a limit of the playground. */
export function checkSize(what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new RangeError(`${what} is ${size}, and the playground takes at most ${limit}. Use the command line.`);
}

/** Errors and spectra square the values, which must neither overflow nor vanish. */
function checkMagnitude(values: Float64Array): void {
  const size = values.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0);
  if (size === 0 || Math.abs(Math.log10(size)) <= 100) return;
  throw new RangeError(`The largest value has size ${size}. Expected 1e-100 to 1e100, so use another unit.`);
}

/** Reads a table of samples or coefficients, and keeps its first signal. */
export async function readFile(source: FileSource, onNote: OnNote): Promise<SamplesDocument | CoefficientsDocument> {
  const { file, options } = source;
  checkSize("The file's size in megabytes", Math.ceil(file.size / 1e5) / 10, LIMITS.fileMegabytes);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const table = await csvFormat.read([bytes], { ...options, weights: true, onWarning: onNote });
  if (table.kind !== "samples" && table.kind !== "coefficients") {
    throw new Error("The file has points but no values. Add a column named value, with the measurement at each point.");
  }
  const { values, signals, names, metadata } = table;
  if (metadata.spin) {
    throw new Error(`The file has spin ${metadata.spin}, and the playground takes spin 0 only. Use the command line.`);
  }
  if (signals > 1) onNote(`The file has ${signals} signals. This is the first${names ? `, "${names[0]}"` : ""}.`);
  const first = values.subarray(0, values.length / signals);
  checkMagnitude(first);
  return { ...table, values: first, signals: 1 };
}
