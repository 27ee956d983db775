import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { backendsOf } from "../src/backend.js";
import { compileAddon } from "../src/compile.js";
import { addonFiles } from "../src/files.js";
import { expectAgreement } from "./agreement.js";
import { NATIVE } from "./built.js";

test.runIf(NATIVE[0]?.width >= 4)(
  "every width agrees with plain JavaScript, with width 8 compiled for AVX2",
  async () => {
    const folder = mkdtempSync(join(tmpdir(), "optisphere-native-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const binary = join(folder, "addon.node");
    await compileAddon({ binary, objects: join(folder, "objects"), width8OnAvx2: true });
    const backends = backendsOf(binary);
    expect(backends.map(({ width }) => width)).toEqual([8, 4, 2]);
    for (const backend of backends) expectAgreement(backend, [3, 4, 9, 24, 65, 150]);
  },
);

test.runIf(NATIVE.length > 0)("holds a memory for as long as one of its kernels, and no longer", () => {
  const script = `
      import { nativeBackend } from "./dist/index.js";
      import { probeKernels } from "@optisphere/sht-core/engine";
      const kernelOn = (doubles) => {
        const memory = nativeBackend().createAllocator(false)(doubles);
        memory.doubles.fill(1);
        return memory.load(probeKernels).spinMultiplyAdds;
      };
      const kept = kernelOn(2 ** 20);
      for (let i = 0; i < 40; i++) kernelOn(2 ** 22)(8, 1);
      const { rss } = process.memoryUsage();
      gc();
      kept(2 ** 19, 1);
      console.log(rss);`;
  const cwd = join(addonFiles().folder, "..");
  const rss = Number(execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], { cwd }));
  // The loop makes 1280 MiB, and never pauses for events.
  expect(rss / 2 ** 20).toBeLessThan(640);
});
