import { fileURLToPath } from "node:url";
import { peakBytes } from "../memory.js";

/** Times are in milliseconds since the process started. Processor time adds up all its threads. */
export interface CommandResult {
  readonly wall: number;
  readonly processor: number;
  readonly peakBytes: number;
}

/** Runs the command line's own entry in this process, so that its memory can be read. */
export async function measure(args: readonly string[]): Promise<CommandResult> {
  const entry = new URL("../../../cli/dist/main.js", import.meta.url);
  process.argv = [process.execPath, fileURLToPath(entry), ...args];
  await import(entry.href);
  if (process.exitCode) throw new Error(`optisphere ${args.join(" ")} failed.`);
  const { user, system } = process.cpuUsage();
  return { wall: performance.now(), processor: (user + system) / 1e3, peakBytes: peakBytes() };
}
