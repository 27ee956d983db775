import type { Writable } from "node:stream";
import type { ByteChunks, Format } from "@optisphere/formats";

/** The standard streams. `process` is one; tests pass their own. */
export interface Io {
  readonly stdin: ByteChunks;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** What a command needs from outside. */
export interface Context {
  readonly io: Io;
  /** The formats to choose from; the first to claim a file wins. */
  readonly formats: readonly Format[];
  /** Tells the user, on standard error, of something that does not stop the command. */
  warn(message: string): void;
}
