import { CommanderError } from "commander";
import { BUILT_IN } from "./built-in.js";
import { messageOf } from "./errors.js";
import { eraseProgress } from "./io/progress-bar.js";
import type { Io, Plugin, Plugins, Setup } from "./plugin.js";
import { createProgram } from "./program.js";

/**
 * Runs one command line, given without the program's name, and returns its exit code. It never rejects:
 * a failure is one message on standard error.
 *
 * @example
 * const code = await run(["grid", "16", "-o", "points.csv"], process);
 */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  try {
    // Plug-ins load before the flags are parsed, as they widen the choices.
    const paths = pluginPaths(argv);
    const outside = paths.length === 0 ? [] : await (await import("./plugins/load.js")).loadPlugins(paths, BUILT_IN);
    const program = await createProgram(createSetup(io, outside), argv);
    await program.parseAsync(argv, { from: "user" });
    return 0;
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return error.exitCode;
    eraseProgress(io.stderr);
    io.stderr.write(`error: ${messageOf(error)}\n`);
    return 1;
  }
}

/** Joins the built-in plug-ins and those from `outside`, of which the last has the first claim on a file. */
export function createSetup(io: Io, outside: readonly Plugin[] = []): Setup {
  const listed = [...BUILT_IN, ...outside];
  const claiming = [...outside.toReversed(), ...BUILT_IN];
  const plugins: Plugins = {
    commands: listed.flatMap(({ commands = [] }) => commands),
    takeovers: claiming.flatMap(({ takeovers = [] }) => takeovers),
    formats: claiming.flatMap(({ formats = [] }) => formats),
    placements: listed.flatMap(({ placements = [] }) => placements),
    priors: listed.flatMap(({ priors = [] }) => priors),
    backends: listed.flatMap(({ backends = [] }) => backends),
  };
  return { io, plugins };
}

function pluginPaths(argv: readonly string[]): string[] {
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return flags.flatMap((flag, i) => {
    if (flags[i - 1] === "--plugin") return [flag];
    return flag.startsWith("--plugin=") ? [flag.slice("--plugin=".length)] : [];
  });
}
