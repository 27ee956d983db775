/** @inline */
type Setting = readonly [option: string, values: string];

/**
 * A file that cannot be read, or a document that a format cannot hold.
 *
 * @example
 * if (error instanceof FormatError) console.error(error.line, error.message);
 */
export class FormatError extends Error {
  override readonly name = "FormatError";
  /** The line of a text file at fault, counted from 1. The message starts with it. */
  readonly line: number | undefined;
  /** The read option that would settle the matter, and the values to choose from: `["decimal", "point or comma"]`. */
  readonly setting: Setting | undefined;

  constructor(message: string, options: ErrorOptions & { readonly line?: number; readonly setting?: Setting } = {}) {
    super(options.line === undefined ? message : `line ${options.line}: ${message}`, options);
    this.line = options.line;
    this.setting = options.setting;
  }
}

const EXCERPT_LENGTH = 60;

/** Quotes a file's text for a message: short, and with no control characters to upset a terminal. */
export function excerpt(text: string): string {
  const shown = text.slice(0, EXCERPT_LENGTH).replace(/\p{C}/gu, "?");
  return `"${shown}${text.length > EXCERPT_LENGTH ? "…" : ""}"`;
}

/** Runs another package's check on a file's content, and reports its refusal as a fault of the file. */
export function asFormatError<Result>(check: () => Result, line?: number): Result {
  try {
    return check();
  } catch (cause) {
    throw new FormatError(cause instanceof Error ? cause.message : String(cause), { cause, line });
  }
}
