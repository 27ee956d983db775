import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { probeKernels } from "@optisphere/sht-core/engine";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fusesCorrectly } from "../../sht-core/src/backends/simd.js";
import { backendsOf } from "../src/backend.js";
import { compileAddon } from "../src/compile.js";
import { addonFiles } from "../src/files.js";
import { nativeBackend } from "../src/index.js";
import { expectAgreement } from "./agreement.js";
import { NATIVE } from "./built.js";

const hasCompiler =
  process.platform !== "win32" && spawnSync(`${process.env.CC || "cc"} --version`, { shell: true }).status === 0;

test.runIf(hasCompiler)("is built where there is a compiler", () => {
  expect(nativeBackend()).toMatchObject({ name: "native", kind: "simd" });
});

test.skipIf(process.platform === "win32").each([
  ["no-such-compiler", /no C compiler \("no-such-compiler"\)/],
  ["false", /the C compiler failed/],
])("says why it cannot be built with CC=%s", async (compiler, message) => {
  const objects = mkdtempSync(join(tmpdir(), "optisphere-native-"));
  onTestFinished(() => rmSync(objects, { recursive: true }));
  vi.stubEnv("CC", compiler);
  await expect(compileAddon({ binary: join(objects, "addon.node"), objects })).rejects.toThrow(message);
});

describe.skipIf(NATIVE.length === 0)("the native back end, here and in every contract suite", () => {
  const builds = NATIVE.length === 0 ? [] : backendsOf(addonFiles().binary);

  test.each(builds)("agrees with plain JavaScript on $instructions", ({ instructions }) => {
    expectAgreement(nativeBackend({ instructions }), [3, 37]);
  });

  test.each(builds.filter(({ width }) => width > 2))("fuses multiply and add on $instructions", (backend) => {
    const { multiplyAdd, multiplySubtract } = backend.createAllocator(false)(8).load(probeKernels);
    expect(fusesCorrectly(multiplyAdd, multiplySubtract)).toBe(true);
  });

  test("refuses bad options, other kernels and too much memory", () => {
    expect(() => nativeBackend({ instructions: "MMX" })).toThrow(/"generic" on this processor, got "MMX"/);
    expect(() => nativeBackend({ width: 4 })).toThrow(/takes the options \{ instructions \}/);
    const allocate = nativeBackend().createAllocator(false);
    expect(() => allocate(8).load({ ...probeKernels, fingerprint: "0" })).toThrow(/built for other "probe" kernels/);
    expect(() => allocate(2 ** 30)).toThrow(RangeError);
    expect(allocate(8).load(probeKernels).multiplyAdd(2, 3, 5)).toBe(11);
  });

  test.each([false, true])("keeps the contents and earlier kernels through growth, shared: %s", (shared) => {
    const backend = nativeBackend();
    const allocate = backend.createAllocator(shared);
    const small = allocate(256);
    small.doubles.fill(2, 0, 256);
    const { spinMultiplyAdds } = small.load(probeKernels);
    const { doubles } = allocate(2 ** 21);
    // An odd address, so that no vector is aligned.
    spinMultiplyAdds(1, 1);
    expect([...doubles.subarray(0, 12 * backend.width + 2)]).toEqual([2, ...Array(12 * backend.width).fill(6), 2]);
  });
});
