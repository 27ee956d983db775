import { createReadStream } from "node:fs";
import type { ByteChunks } from "@optisphere/formats";
import type { Context } from "../context.js";

/** What to call a path in a message. */
export const sourceName = (path: string): string => (path === "-" ? "standard input" : path);

/** The bytes of a file, or of standard input for `-`. */
export function sourceBytes({ io }: Context, path: string): ByteChunks {
  return path === "-" ? io.stdin : createReadStream(path);
}

/** Refuses `-` for two of a command's inputs, each given under its name. */
export function requireOneStandardInput(paths: Readonly<Record<string, string | undefined>>): void {
  const [first, second] = Object.keys(paths).filter((name) => paths[name] === "-");
  if (second === undefined) return;
  throw new Error(`Standard input cannot hold both the ${first} and the ${second}. Put one in a file.`);
}
