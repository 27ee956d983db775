import type { ByteChunks, DataDocument, Description, Format, ReadOptions, WriteOptions } from "@optisphere/formats";
import type { FileFormat } from "../plugin.js";

/** What must be known of a format before it is loaded. One that writes lists `writes`. */
export type StandIn = Omit<FileFormat, "read" | "write" | "describe">;

/**
 * A format that is imported when a file first needs it. Its description is empty if the real one has none.
 *
 * @example
 * lazyFormat({ name: "sofa", extensions: [".sofa"] }, async () => (await import("@optisphere/formats/sofa")).sofaFormat);
 */
export function lazyFormat(standIn: StandIn, load: () => Promise<Format>): FileFormat {
  async function read(source: ByteChunks, options?: ReadOptions): Promise<DataDocument> {
    const format = await load();
    if (format.read === undefined) throw new Error(`A ${standIn.name} file cannot be read by this command.`);
    return format.read(source, options);
  }
  async function describe(source: ByteChunks, options?: ReadOptions): Promise<Description> {
    return (await load()).describe?.(source, options) ?? [];
  }
  async function* write(document: DataDocument, options?: WriteOptions): AsyncGenerator<Uint8Array> {
    const format = await load();
    if (format.write === undefined) throw new Error(`A ${standIn.name} file cannot be written by this command.`);
    yield* format.write(document, options);
  }
  return { ...standIn, read, describe, ...(standIn.writes?.length ? { write } : {}) };
}
