import { extname } from "node:path";
import type { Writable } from "node:stream";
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
import { checkWritable, writeFileAtomically } from "./atomic-file.js";

/** Writes a command's result where the user asked. */
export type Output<Kind extends DocumentKind> = (document: Extract<DataDocument, { kind: Kind }>) => Promise<void>;

/**
 * Checks now that a document of this kind can go to `path`, so that a slip does not cost a long computation, and
 * returns the function that writes it. Without a path, or with `-`, that is CSV on standard output.
 */
export function prepareOutput<Kind extends DocumentKind>(
  context: Context,
  path: string | undefined,
  kind: Kind,
): Output<Kind> {
  const file = path === "-" || path === "/dev/stdout" ? undefined : path;
  const write = writerFor(context.formats, file, kind);
  if (file !== undefined) checkWritable(file);
  return (document: DataDocument): Promise<void> =>
    file === undefined
      ? writeStandardOutput(context.io.stdout, write(document, context.files))
      : writeFileAtomically(file, write(document, context.files));
}

function writerFor(
  formats: readonly Format[],
  file: string | undefined,
  kind: DocumentKind,
): NonNullable<Format["write"]> {
  if (file === undefined || extname(file) === "") return csvFormat.write;
  const writers = formats.filter((format) => format.write !== undefined && (format.writes?.includes(kind) ?? true));
  const format = formatForName(file, writers);
  if (format?.write !== undefined) return format.write.bind(format);
  const endings = writers.flatMap((writer) => writer.extensions).join(" or ");
  throw new Error(
    `Cannot write ${file}: no ${extname(file)} format holds ${kind === "grid" ? "a grid" : kind}. End the name in ${endings}.`,
  );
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
