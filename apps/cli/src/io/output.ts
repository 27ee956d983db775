import { extname } from "node:path";
import { pipeline, Readable, type Writable } from "node:stream";
import {
  type ByteChunks,
  csvFormat,
  type DataDocument,
  type DocumentKind,
  formatForName,
  npyFormat,
} from "@optisphere/formats";
import { errorAt, hasCode } from "../errors.js";
import type { Context, FileFormat, Output, OutputSettings } from "../plugin.js";
import { checkWritable } from "./atomic-file.js";
import { formatOptionsOf } from "./choose-format.js";
import { chooseBasis, inOutputBasis } from "./conventions.js";
import { followBytes } from "./progress-bar.js";
import { saveFile } from "./save-file.js";

/** What {@link Context.prepareOutput} does. */
export function prepareOutput<Kind extends DocumentKind>(
  context: Context,
  path: string | undefined,
  kind: Kind,
  { keepConvention = false, ...defaults }: OutputSettings = {},
  isBeside = false,
): Output<Kind> {
  const { files, plugins, used } = context;
  const file = fileOf(path);
  const format = writerFor(plugins.formats, file, kind);
  used.writers.push(format.name);
  used.written.push(kind);
  if (kind === "coefficients" && (!keepConvention || files.to)) chooseBasis(format, files);
  if (file !== undefined) checkWritable(file);
  refuseForeignFlags(context, format, kind);
  // A command's liking for degrees is no order: an array holds theta and phi.
  if (format.name === npyFormat.name) defaults.coordinates = undefined;
  const prepareBeside: Context["prepareOutput"] = (other, holds, settings) =>
    prepareOutput(context, other, holds, settings, true);
  const writeBeside =
    file === undefined ? undefined : format.beside?.({ ...context, prepareOutput: prepareBeside }, file, kind);
  return async (given: DataDocument): Promise<void> => {
    const document = given.kind === "coefficients" ? inOutputBasis(given, format, files, keepConvention) : given;
    const chunks = format.write(document, { ...defaults, ...formatOptionsOf(context, format) });
    await (file === undefined
      ? writeStandardOutput(context.io.stdout, chunks)
      : saveFile(context, file, followBytes(context.io.stderr, "writing", chunks), { isBeside }));
    await writeBeside?.(document);
  };
}

/** Refuses a flag of another format, if a warning afterwards would be too little. */
function refuseForeignFlags({ givenFileFlags }: Context, format: FileFormat, kind: DocumentKind): void {
  const foreign = [...givenFileFlags.values()].find(
    (flag) => flag.refusal && flag.writes?.includes(kind) && !format.flags?.includes(flag),
  );
  if (foreign) throw new Error(foreign.refusal);
}

/** The checks of {@link prepareOutput} that can be made before the kind of document is known. */
export function checkOutput(context: Context, path: string | undefined): void {
  const file = fileOf(path);
  writerFor(context.plugins.formats, file);
  if (file !== undefined) checkWritable(file);
}

/** As {@link prepareOutput}, for a table that is no document and exists only as CSV. */
export function prepareCsvOutput(context: Context, path = "-"): (chunks: ByteChunks) => Promise<void> {
  if (fileOf(path) === undefined) return (chunks) => writeStandardOutput(context.io.stdout, chunks);
  if (!["", ".csv"].includes(extname(path).toLowerCase())) {
    throw new Error(`Cannot write ${path}: this table is CSV. End the name in .csv.`);
  }
  checkWritable(path);
  return (chunks) => saveFile(context, path, chunks);
}

function fileOf(path: string | undefined): string | undefined {
  return path === "-" || path === "/dev/stdout" ? undefined : path;
}

type Writer = FileFormat & Required<Pick<FileFormat, "write">>;

function writerFor(formats: readonly FileFormat[], file: string | undefined, kind?: DocumentKind): Writer {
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
  const write: Writer["write"] = async function* (document, options) {
    const { createGzip } = await import("node:zlib");
    // A failure destroys the gzip stream, and so reaches whoever reads it.
    yield* pipeline(Readable.from(format.write(document, options)), createGzip(), () => {});
  };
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
