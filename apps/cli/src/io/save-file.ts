// Writing a file without losing another: one that the command read, or one that the user never named.
import { type BigIntStats, constants, copyFileSync, fstatSync, linkSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { ByteChunks } from "@optisphere/formats";
import { hasCode } from "../errors.js";
import type { Context } from "../plugin.js";
import { writeFileAtomically } from "./atomic-file.js";

/** The same for every path and link that leads to one file. */
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** Records that the command reads `path`. Standard input, `-`, counts if the shell took it from a file. */
export function rememberInput({ io, used }: Context, path: string): void {
  const { fd } = path === "-" ? (io.stdin as { fd?: number }) : {};
  if (path === "-" && fd === undefined) return;
  const stats =
    fd === undefined ? statSync(path, { bigint: true, throwIfNoEntry: false }) : fstatSync(fd, { bigint: true });
  if (stats?.isFile()) used.inputs.add(identityOf(stats));
}

/**
 * Writes a file whole or not at all. If that replaces one of the command's inputs, the input stays under another name.
 * So does any file with other content, if `path` is not the user's choice but lies beside it.
 */
export async function saveFile(
  { used, note }: Context,
  path: string,
  chunks: ByteChunks,
  { isBeside = false }: { isBeside?: boolean } = {},
): Promise<void> {
  await writeFileAtomically(path, chunks, (old, replacement) => {
    const isInput = used.inputs.has(identityOf(statSync(old, { bigint: true })));
    if (!isInput && (!isBeside || haveSameBytes(old, replacement))) return;
    note(`${path} ${isInput ? "is also an input" : "was already there"}. The original is kept as ${keep(old)}.`);
  });
}

function haveSameBytes(first: string, second: string): boolean {
  return statSync(first).size === statSync(second).size && readFileSync(first).equals(readFileSync(second));
}

/** Gives a file a second name that is free, and returns it. The ending stays, as it tells the format. */
function keep(path: string): string {
  for (let attempt = 1; ; attempt++) {
    const mark = attempt === 1 ? ".original" : `.original-${attempt}`;
    const name = basename(path).replace(/(?:\.[^.]+)?(?:\.gz)?$/i, (ending) => mark + ending);
    const kept = join(dirname(path), name);
    try {
      linkOrCopy(path, kept);
      return kept;
    } catch (error) {
      if (!hasCode(error, "EEXIST")) throw error;
    }
  }
}

/** A hard link takes no time or space, but not every file system has them. */
function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to, constants.COPYFILE_EXCL);
  }
}
