// A flag that was given and that nothing used gets a warning. It is no error, as a script may pass it for any file.
import type { DocumentKind } from "@optisphere/formats";
import { CONVENTION_FLAGS, TABLE_FLAGS } from "./options/files.js";
import type { Context, FileFlag, Reading } from "./plugin.js";

/** A flag on the command line. */
export interface GivenFlag {
  readonly flag: FileFlag;
  /** That of its value, such as `bandLimit`. */
  readonly name: string;
  readonly spelling: string;
}

/** The same values, which add the name of each one that is looked at to `seen`. */
export function watched(values: Readonly<Record<string, unknown>>, seen: Set<string>): object {
  const held = { ...values };
  const describe = (name: string): PropertyDescriptor => ({
    enumerable: true,
    configurable: true,
    get(): unknown {
      seen.add(name);
      return held[name];
    },
    set(value: unknown): void {
      held[name] = value;
    },
  });
  return Object.defineProperties({}, Object.fromEntries(Object.keys(held).map((name) => [name, describe(name)])));
}

/** Call it when the command has run. `seen` has the names of the values that the command looked at. */
export function warnOfUnusedFlags(context: Context, given: readonly GivenFlag[], seen: ReadonlySet<string>): void {
  for (const { flag, name, spelling } of given) {
    const isOfFiles = context.givenFileFlags.get(name) === flag;
    if (!isOfFiles && !seen.has(name)) {
      context.warn(`${spelling} had no effect on these files.`);
      continue;
    }
    const { flags, readings } = context.used;
    // A command's own flag names kinds of document, and may well serve spectra or an image too.
    if (flags.has(name) || (!isOfFiles && readings.some(({ heeds }) => heeds))) continue;
    const purpose = isOfFiles ? missedByFiles(context, flag, name) : missedByKind(flag, readings);
    if (purpose !== undefined) context.warn(`${spelling} had no effect: it is for ${purpose}.`);
  }
}

/** In a table, a grid is its points. */
function isAmong(kind: string, kinds: readonly DocumentKind[]): boolean {
  return kinds.some((other) => other === kind || (kind === "grid" && other === "points"));
}

const listed = (words: readonly (string | undefined)[]): string => [...new Set(words)].join(" or ");

/** What a flag is for, if it is for reading some kinds of document and every one of `readings` held another. */
function missedByKind({ reads }: FileFlag, readings: readonly Reading[]): string | undefined {
  if (!reads || readings.length === 0) return undefined;
  if (readings.some(({ holds }) => holds === undefined || isAmong(holds, reads))) return undefined;
  return `reading ${listed(reads)}, not ${listed(readings.map(({ holds }) => holds))}`;
}

/** What a file flag is for, if no file that the command read or wrote was of that sort. */
function missedByFiles({ plugins: { formats }, used }: Context, flag: FileFlag, name: string): string | undefined {
  const { reads, writes } = flag;
  if (writes && !reads && used.written.length > 0 && !used.written.some((kind) => isAmong(kind, writes))) {
    return `writing ${listed(writes)}, not ${used.written[0]}`;
  }
  if (CONVENTION_FLAGS.includes(flag)) return missedByKind(flag, used.readings);

  const isOfTables = TABLE_FLAGS.includes(flag);
  const isHeededBy = (formatName: string): boolean => {
    const format = formats.find((other) => other.name === formatName);
    if (format?.flags?.includes(flag) ?? true) return true;
    return isOfTables && (name === "maxNumbers" || name in (format?.readOptions ?? {}));
  };
  if (writes && used.writers.some(isHeededBy)) return undefined;
  const readings = reads
    ? used.readings.filter(({ format, heeds }) => heeds?.includes(name) ?? isHeededBy(format))
    : [];
  if (readings.length > 0) return readings.some(({ heeds }) => heeds) ? undefined : missedByKind(flag, readings);

  const owners = formats.filter(({ flags }) => flags?.includes(flag)).map((format) => format.name);
  const sort = !isOfTables
    ? `${listed(owners)} files`
    : name === "encoding"
      ? "text"
      : "tables of positions or coefficients";
  if (!reads) return `writing ${sort}`;
  const met = used.readings.map(({ format, holds }) => (holds === "spectra" ? holds : format));
  return met.length === 0 ? `reading ${sort}` : `reading ${sort}, not ${listed(met)}`;
}
