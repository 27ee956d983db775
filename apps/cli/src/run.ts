import { CommanderError } from "commander";
import type { Context, Io } from "./context.js";
import { messageOf } from "./errors.js";
import { FORMATS } from "./formats.js";
import { withPlugins } from "./plugins/load.js";
import { builtInPriors } from "./priors.js";
import { createProgram } from "./program.js";

/** What commands are given before any plug-in is loaded. */
export function builtInContext(io: Io): Context {
  return {
    io,
    formats: FORMATS,
    files: {},
    used: { readers: [], writers: [] },
    placements: [],
    priors: builtInPriors,
    note: (message: string): void => void io.stderr.write(`${message}\n`),
    warn: (message: string): void => void io.stderr.write(`warning: ${message}\n`),
  };
}

/**
 * Runs one command line, given without the program's name, and returns its exit code. It never rejects:
 * a failure is one message on standard error.
 *
 * @example
 * const code = await run(["grid", "16", "-o", "points.csv"], process);
 */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  try {
    await createProgram(await withPlugins(builtInContext(io), argv)).parseAsync(argv, { from: "user" });
    return 0;
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return error.exitCode;
    io.stderr.write(`error: ${messageOf(error)}\n`);
    return 1;
  }
}
