import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../release/workspace.js";

/** Holds a folder for each recorded release. */
export const RECORDS = join(ROOT, "apps/tooling/test/fixtures/releases");

export function recordedReleases(): { name: string; folder: string }[] {
  return readdirSync(RECORDS).map((name) => ({ name, folder: join(RECORDS, name) }));
}

export interface RecordedCommand {
  /** The words that name it, such as `grid`. */
  command: string;
  /** Such as `<file>` or `[L]`. */
  operands: string[];
  /** The flags that it cannot run without. */
  required: string[];
  /** Each spelling of each flag, with values that it takes: all its choices, or examples, or none for a switch. */
  flags: Record<string, string[]>;
}

export interface RecordedFile {
  file: string;
  /** The export of the formats package that opens it. */
  reader: string;
  options?: object;
  /** What that gave, as {@link plain} leaves it. */
  holds: unknown;
  /** The coefficients that its samples were made from, and what `forward` needs to give them back. */
  forward?: { source: string; flags: string[] };
}

/** A value as JSON can hold it: typed arrays become lists, and NaN becomes null. */
export function plain(value: unknown): unknown {
  const listed = (_: string, item: unknown): unknown =>
    ArrayBuffer.isView(item) ? Array.from(item as Float64Array) : item;
  return JSON.parse(JSON.stringify(value, listed));
}
