// What a plug-in is, and what its commands are given. The built-in commands and fields are plug-ins too.
import type { Writable } from "node:stream";
import type { Prior } from "@optisphere/compressed-sensing";
import type { ByteChunks, DataDocument, DocumentKind, Format, ReadOptions, WriteOptions } from "@optisphere/formats";
import type { Placement } from "@optisphere/sampling";
import type { BackendChoice, KernelBackend } from "@optisphere/sht-core";
import type { Convention } from "@optisphere/spectral";
import type { Notice, Wording } from "@optisphere/workflows";

/** What a `--plugin` module, or a field, adds. */
export interface Plugin {
  readonly commands?: readonly (Command | LazyCommand)[];
  readonly takeovers?: readonly Takeover[];
  readonly formats?: readonly FileFormat[];
  readonly placements?: readonly Placement[];
  readonly priors?: readonly NamedPrior[];
  readonly backends?: readonly KernelBackend[];
}

/** The lists of all plug-ins, joined. Of formats and takeovers, the first to claim a file wins. */
export type Plugins = Required<Plugin>;

/** A word of the command line that is no flag. */
export interface Operand {
  /** `<name>`, or `[name]` if it may be left out. */
  readonly syntax: string;
  readonly help: string;
  /** Turns the text into the value, or throws an error that says what was expected. */
  parse?(text: string): unknown;
}

/** A flag, whose syntax is such as `--refine`, `--band-limit <L>` or `-o, --output <file>`. */
export interface Flag extends Operand {
  readonly choices?: readonly string[];
  readonly default?: unknown;
  readonly required?: boolean;
  /** The values, by name, that may not be given with it. */
  readonly conflicts?: readonly string[];
  /** The values that it sets, unless they are given. */
  readonly implies?: Readonly<Record<string, unknown>>;
  readonly hidden?: boolean;
  /** Its heading in the help. Without one it is among the command's own. */
  readonly group?: string;
}

/** The kinds of document that something reads and writes. */
export interface Traffic {
  readonly reads?: readonly DocumentKind[];
  readonly writes?: readonly DocumentKind[];
}

/** A command. `Values` has its operands and flags by name, such as `file` and `bandLimit`. */
export interface Command<Values extends object = object> extends Traffic {
  readonly name: string;
  /** One line, for the list of commands. */
  readonly summary: string;
  readonly description?: string;
  readonly operands?: readonly Operand[];
  /** Its own. It gets those of the formats from `reads` and `writes`. */
  readonly flags?: readonly Flag[] | ((plugins: Plugins) => readonly Flag[]);
  /** More text for the help, printed as it is. */
  readonly notes?: string;
  /** From what each does to its words after `optisphere`. */
  readonly examples?: Readonly<Record<string, string>>;
  /** Sub-commands, in place of `run`. */
  readonly commands?: readonly (Command | LazyCommand)[];
  run?(context: Context, values: Values): Promise<void> | void;
}

/** A command that is imported only when it runs, or a help page lists it. */
export interface LazyCommand {
  readonly name: string;
  load(): Promise<Command>;
}

/** Runs in place of a command when one of its own flags is given, or when `takes` says so. */
export interface Takeover<Values extends object = object> {
  /** The command's name, or words such as `dwi odf`. */
  readonly command: string;
  readonly flags?: readonly Flag[];
  takes?(context: Context, values: Values): Promise<boolean> | boolean;
  run(context: Context, values: Values): Promise<void> | void;
}

/** A flag of every command that reads, or writes, one of these kinds. Its value is an option of `read` or `write`. */
export interface FileFlag extends Flag, Traffic {
  /** Stops the command with this message if the output has another format. Without it there is a warning. */
  readonly refusal?: string;
}

/** A format, with what the command line adds to it. */
export interface FileFormat extends Format {
  /** Its own flags. Formats share one by listing the same object. A format with no list may heed any flag. */
  readonly flags?: readonly FileFlag[];
  /** Checks now what goes with a file at `path`, such as a second file or a note, and returns what writes it. */
  beside?(context: Context, path: string, kind: DocumentKind): Output<DocumentKind>;
}

/** A prior that `recover --prior` can name. */
export interface NamedPrior extends Prior {
  readonly name: string;
  /** The signals that it suits, for the help. */
  readonly suits?: string;
}

/** The standard streams. `process` is one; tests pass their own. */
export interface Io {
  readonly stdin: ByteChunks;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** What there is before the flags are parsed. */
export interface Setup {
  readonly io: Io;
  readonly plugins: Plugins;
}

/** A file that a command has read. */
export interface Reading {
  /** Its format's name. */
  readonly format: string;
  /** Absent if it was only described. */
  readonly holds?: DocumentKind | "spectra" | "an image";
  /** The options that its reader took, if they are not its format's. */
  readonly heeds?: readonly string[];
}

/** What a running command works with. */
export interface Context extends Setup {
  /** The values of the file flags that were given. */
  readonly files: FileOptions;
  /** Those flags, by the names of their values. */
  readonly givenFileFlags: ReadonlyMap<string, FileFlag>;
  /** The files that the command has opened so far. */
  readonly used: {
    readonly readings: Reading[];
    /** The names of the outputs' formats. */
    readonly writers: string[];
    /** What the outputs hold. */
    readonly written: DocumentKind[];
    /** The device and inode of each input, so that no output destroys it. */
    readonly inputs: Set<string>;
    /** The file flags, by the names of their values, that the command used itself, whatever the formats. */
    readonly flags: Set<string>;
  };
  /** The back end for every library call. Undefined leaves the choice to the library. */
  readonly backend: BackendChoice | undefined;
  /** Reads a file, or standard input for `-`, and refuses it unless it holds one of `kinds`. */
  read<Kind extends DocumentKind>(path: string, kinds: readonly Kind[], settings?: InputSettings): Promise<Input<Kind>>;
  /**
   * Checks now that a document of this kind can go to `path`, so that a slip does not cost a long computation, and
   * returns the function that writes it. Without a path, or with `-`, that is CSV on standard output.
   */
  prepareOutput<Kind extends DocumentKind>(
    path: string | undefined,
    kind: Kind,
    settings?: OutputSettings,
  ): Output<Kind>;
  /** Runs a library call, which gets the options that every workflow takes. */
  compute<Result>(work: (shared: SharedOptions) => Promise<Result>): Promise<Result>;
  /** Tells the user, on standard error, how the work went. */
  note(message: string): void;
  /** Tells the user, on standard error, of something that does not stop the command. */
  warn(message: string): void;
}

/** The conventions of the coefficients that a command reads and writes. */
export interface ConventionFlags {
  readonly from?: Convention;
  readonly fromCondonShortley?: boolean;
  readonly to?: Convention;
  readonly toCondonShortley?: boolean;
}

/** The values of the file flags. A flag has the name of the library's option. */
export type FileOptions = Omit<ReadOptions & WriteOptions, "onWarning"> & ConventionFlags;

/** A document, and what to call the place it came from in a message. */
export type Input<Kind extends DocumentKind = DocumentKind> = Extract<DataDocument, { kind: Kind }> & {
  readonly source: string;
};

/** How a command wants a file read, beyond what the flags say. */
export interface InputSettings extends ReadOptions {
  /** Leaves coefficients in the file's convention. Otherwise they come in `complex` or `real`. */
  readonly keepConvention?: boolean;
}

/** Writes a command's result where the user asked. */
export type Output<Kind extends DocumentKind> = (document: Extract<DataDocument, { kind: Kind }>) => Promise<void>;

/** How a command wants a file written, unless the flags say otherwise. */
export interface OutputSettings extends WriteOptions {
  /** Leaves coefficients in their convention if the format holds it. Otherwise they get the format's default. */
  readonly keepConvention?: boolean;
}

/** How far some work is. `stage` labels the bar. */
export interface Progress {
  readonly stage: string;
  readonly fraction: number;
  /** These three come with the stage `refining`. */
  readonly step?: number;
  readonly steps?: number;
  readonly noiseGain?: number;
}

/** The back end, and the ways for a library to reach the user in terms of flags. */
export interface SharedOptions {
  readonly backend: BackendChoice | undefined;
  readonly wording: Wording;
  onProgress(progress: Progress): void;
  onNote(notice: Pick<Notice, "message">): void;
  onWarning(notice: Pick<Notice, "message">): void;
}
