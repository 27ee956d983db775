import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkAgreement, checkSpinAgreement } from "./agreement.js";
import { compilePeer, HOW_TO_GET_LIBSHARP } from "./compile.js";
import { Libsharp } from "./peer.js";

/** Lends the work a libsharp that agrees with us, if it is installed, and a note on that for the report. */
export async function withLibsharp(
  work: (libsharp: Libsharp | undefined, note: string) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "optisphere-bench-"));
  try {
    const compiled = compilePeer(folder);
    if ("problem" in compiled) {
      await work(undefined, `libsharp is not available: ${compiled.problem}\n${HOW_TO_GET_LIBSHARP}`);
    } else {
      const libsharp = new Libsharp(compiled.program);
      await work(libsharp, `${checkAgreement(libsharp)} ${checkSpinAgreement(libsharp)}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
