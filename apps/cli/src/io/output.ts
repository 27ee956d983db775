import { extname } from "node:path";
import { pipeline, Readable, type Writable } from "node:stream";
import { createGzip } from "node:zlib";
import {
  type ByteChunks,
  csvFormat,
  type DataDocument,
  type DocumentKind,
  type Format,
  formatForName,
} from "@optisphere/formats";
import type { Context } from "../context.js";
import { errorAt, hasCode } from "../errors.js";
import { formatOptionsOf } from "../options/conventions.js";
import { flagsToReadBack } from "./array-losses.js";
import { checkWritable, writeFileAtomically } from "./atomic-file.js";
import { chooseBasis, inOutputBasis } from "./output-convention.js";

/** Writes a command's result where the user asked. */
export type Output<Kind extends DocumentKind> = (document: Extract<DataDocument, { kind: Kind }>) => Promise<void>;

/**
 * Checks now that a document of this kind can go to `path`, so that a slip does not cost a long computation, and
 * returns the function that writes it. Without a path, or with `-`, that is CSV on standard output.
 * Coefficients go to the convention of `--to`, or else keep theirs if asked to, or else take the format's default.
 */
export function prepareOutput<Kind extends DocumentKind>(
  context: Context,
  path: string | undefined,
  kind: Kind,
  { keepConvention = false } = {},
): Output<Kind> {
  const file = fileOf(path);
  const format = writerFor(context.formats, file, kind);
  context.used.writers.push(format.name);
  if (kind === "coefficients" && (!keepConvention || context.files.to)) chooseBasis(format, context.files);
  if (file !== undefined) checkWritable(file);
  return async (given: DataDocument): Promise<void> => {
    const document =
      given.kind === "coefficients" ? inOutputBasis(given, format, context.files, keepConvention) : given;
    const chunks = format.write(document, formatOptionsOf(context.files));
    await (file === undefined ? writeStandardOutput(context.io.stdout, chunks) : writeFileAtomically(file, chunks));
    const flags = format.name === "npy" ? flagsToReadBack(document) : [];
    if (flags.length > 0) context.note(`${file} holds numbers only. To read it back here, pass ${flags.join(" ")}.`);
  };
}

/** The checks of {@link prepareOutput} that can be made before the kind of document is known. */
export function checkOutput(context: Context, path: string | undefined): void {
  const file = fileOf(path);
  writerFor(context.formats, file);
  if (file !== undefined) checkWritable(file);
}

/** As {@link prepareOutput}, for a table that is no document and exists only as CSV. */
export function prepareCsvOutput(context: Context, path = "-"): (chunks: ByteChunks) => Promise<void> {
  if (fileOf(path) === undefined) return (chunks) => writeStandardOutput(context.io.stdout, chunks);
  if (!["", ".csv"].includes(extname(path).toLowerCase())) {
    throw new Error(`Cannot write ${path}: this table is CSV. End the name in .csv.`);
  }
  checkWritable(path);
  return (chunks) => writeFileAtomically(path, chunks);
}

function fileOf(path: string | undefined): string | undefined {
  return path === "-" || path === "/dev/stdout" ? undefined : path;
}

type Writer = Format & Required<Pick<Format, "write">>;

function writerFor(formats: readonly Format[], file: string | undefined, kind?: DocumentKind): Writer {
  if (file === undefined || extname(file) === "") return csvFormat;
  const writers = formats.filter(
    (format) => format.write !== undefined && (!kind || (format.writes?.includes(kind) ?? true)),
  );
  const format = formatForName(file, writers);
  if (format !== undefined) return format as Writer;
  if (/\.gz$/i.test(file)) return compressing(writerFor(formats, file.slice(0, -".gz".length), kind));
  const endings = [...new Set(writers.flatMap((writer) => writer.extensions))].join(" or ");
  const ability = kind ? `holds ${kind === "grid" ? "a grid" : kind}` : "can be written";
  throw new Error(`Cannot write ${file}: no ${extname(file)} format ${ability}. End the name in ${endings}.`);
}

function compressing(format: Writer): Writer {
  // A failure destroys the gzip stream, and so reaches whoever reads it.
  const write: Writer["write"] = (document, options) =>
    pipeline(Readable.from(format.write(document, options)), createGzip(), () => {});
  return { ...format, write };
}

async function writeStandardOutput(stdout: Writable, chunks: ByteChunks): Promise<void> {
  try {
    for await (const chunk of chunks) {
      await new Promise<void>((resolve, reject) => stdout.write(chunk, (error) => (error ? reject(error) : resolve())));
    }
  } catch (error) {
    // A closed pipe means that the reader, `head` say, has all it wants.
    if (!hasCode(error, "EPIPE")) throw errorAt("Cannot write to standard output", error);
  }
}
