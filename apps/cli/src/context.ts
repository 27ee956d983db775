import type { Writable } from "node:stream";
import type { ByteChunks, Format } from "@optisphere/formats";
import type { Placement } from "@optisphere/sampling";
import type { FileOptions } from "./options/files.js";
import type { NamedPrior } from "./priors.js";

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
  /** What the flags say about the files that the command reads and writes. */
  readonly files: FileOptions;
  /** The names of the formats of the files that the command has opened so far. */
  readonly used: { readonly readers: string[]; readonly writers: string[] };
  /** The further values of `--placement`, from plug-ins. */
  readonly placements: readonly Placement[];
  /** The values of `recover --prior`. The first is the default. */
  readonly priors: readonly NamedPrior[];
  /** Tells the user, on standard error, how the work went. */
  note(message: string): void;
  /** Tells the user, on standard error, of something that does not stop the command. */
  warn(message: string): void;
}
