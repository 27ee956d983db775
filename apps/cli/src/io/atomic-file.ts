import {
  accessSync,
  type BigIntStats,
  constants,
  createWriteStream,
  existsSync,
  fchmodSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import type { ByteChunks } from "@optisphere/formats";
import { errorAt, hasCode } from "../errors.js";
import { cleanUpOnSignal } from "./interrupts.js";

/** Throws now what {@link writeFileAtomically} would throw later about the path. */
export function checkWritable(path: string): void {
  try {
    findTarget(path);
  } catch (error) {
    throw errorAt(`Cannot write ${path}`, error);
  }
}

/** Gets the paths of a file and of its finished replacement, at the last moment. If it throws, the file stays. */
type BeforeReplacing = (old: string, replacement: string) => void;

/**
 * Writes a file whole or not at all. After a failure or Ctrl-C an existing file is as it was. Commands call `saveFile`,
 * which also guards their inputs.
 */
export async function writeFileAtomically(
  path: string,
  chunks: ByteChunks,
  beforeReplacing?: BeforeReplacing,
): Promise<void> {
  try {
    const { target, existing } = findTarget(path);
    if (existing === undefined || existing.isFile())
      await replaceFile(target, chunks, existing && Number(existing.mode), beforeReplacing);
    // A device or a named pipe has no content to keep, and must not be replaced.
    else await writeFile(target, chunks);
  } catch (error) {
    if (!hasCode(error, "EPIPE")) throw errorAt(`Cannot write ${path}`, error);
  }
}

/** The file that `path` leads to through any links, and its present state if it exists. */
function findTarget(path: string): { target: string; existing?: BigIntStats } {
  if (path === "") throw new Error("the file name is empty");
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (existing?.isDirectory() || path.endsWith(sep)) throw new Error("it is a folder, not a file");
  // Renaming would get past a read-only file's protection, so ask first.
  if (existing !== undefined) accessSync(path, constants.W_OK);
  if (existing !== undefined && !existing.isFile()) return { target: path, existing };
  const target = existing === undefined ? path : realpathSync(path);
  if (!existsSync(dirname(target))) throw new Error(`there is no folder ${dirname(target)}. Create it first.`);
  accessSync(dirname(target), constants.W_OK);
  return { target, existing };
}

async function replaceFile(
  target: string,
  chunks: ByteChunks,
  mode: number | undefined,
  beforeReplacing?: BeforeReplacing,
): Promise<void> {
  // In the same folder, because a rename is atomic only within one file system.
  const temporary = join(dirname(target), `.optisphere-${crypto.randomUUID()}.tmp`);
  const discard = (): void => rmSync(temporary, { force: true });
  const stopWatching = cleanUpOnSignal(discard);
  try {
    // Synchronous, so that the file cannot appear just after a signal's clean-up.
    const fd = openSync(temporary, "wx", mode);
    const file = createWriteStream(temporary, { fd, flush: true });
    if (mode !== undefined) fchmodSync(fd, mode);
    await pipeline(chunks, file);
    if (existsSync(target)) beforeReplacing?.(target, temporary);
    await rename(temporary, target);
  } finally {
    discard();
    stopWatching();
  }
}
