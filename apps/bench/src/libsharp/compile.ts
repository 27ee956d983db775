import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const HOW_TO_GET_LIBSHARP =
  "To compare with libsharp, install it and a C compiler. On Debian or Ubuntu: sudo apt-get install libsharp-dev gcc";

/** Compiles the peer program into the folder. Returns its path, or why that failed. */
export function compilePeer(folder: string): { program: string } | { problem: string } {
  const source = fileURLToPath(new URL("../../native/libsharp-peer.c", import.meta.url));
  const program = join(folder, "libsharp-peer");
  const compiler = process.env.CC || "cc";
  const { error, status, stderr } = spawnSync(compiler, ["-O2", source, "-o", program, "-lsharp", "-lm"], {
    encoding: "utf8",
  });
  if (error) return { problem: `could not run ${compiler} (${error.message})` };
  if (status === 0) return { program };
  return { problem: /(?:error: |cannot find ).*/.exec(stderr)?.[0] ?? `${compiler} failed: ${stderr.trim()}` };
}
