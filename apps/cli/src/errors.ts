import util from "node:util";
import type { FormatError } from "@optisphere/formats";

/** What went wrong, in words. A system error loses Node's code and path: "no such file or directory". */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (isFormatError(error) && error.setting) {
    const [option, values] = error.setting;
    return `${error.message} Pass ${option === "convention" ? "--from" : flagFor(option)} ${values}`
      .trimEnd()
      .concat(".");
  }
  const { errno } = error as NodeJS.ErrnoException;
  if (hasCode(error, "EISDIR")) return "it is a folder, not a file";
  if (errno === undefined) return error.message;
  // Deno and Bun may lack the table. Their messages read "ENOENT: no such file or directory, open 'x'".
  return util.getSystemErrorMap?.().get(errno)?.[1] ?? /^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}

/** The flag for a library's option. */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** It goes by the name, as a plug-in has its own copy of the class. */
export function isFormatError(error: unknown): error is FormatError {
  return error instanceof Error && error.name === "FormatError";
}

/** Whether `error` is the system error with this code, such as `ENOENT`. */
export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && (error as NodeJS.ErrnoException).code === code;
}

/** `cause` again, with where it happened put first. */
export function errorAt(place: string, cause: unknown): Error {
  return new Error(`${place}: ${messageOf(cause)}`, { cause });
}
