import { readInput } from "./io/input.js";
import { compute } from "./io/messages.js";
import { prepareOutput } from "./io/output.js";
import { eraseProgress } from "./io/progress-bar.js";
import type { Context, Setup } from "./plugin.js";

/** The context for one run of a command. */
export function createContext(setup: Setup, parsed: Pick<Context, "files" | "givenFileFlags" | "backend">): Context {
  const say = (line: string): void => {
    eraseProgress(setup.io.stderr);
    setup.io.stderr.write(`${line}\n`);
  };
  const context: Context = {
    ...setup,
    ...parsed,
    used: { readings: [], writers: [], written: [], inputs: new Set(), flags: new Set() },
    read: (path, kinds, settings) => readInput(context, path, kinds, settings),
    prepareOutput: (path, kind, settings) => prepareOutput(context, path, kind, settings),
    compute: (work) => compute(context, work),
    note: say,
    warn: (message) => say(`warning: ${message}`),
  };
  return context;
}
