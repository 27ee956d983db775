import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unpack } from "../../../packages/sht-core/src/backends/unpack.js";
import { pack } from "../src/kernels/pack.js";
import { ROOT } from "../src/release/workspace.js";

test("a minified browser bundle of createTransform and optimalGrid is under 120 kB", () => {
  const { outputFiles, metafile } = buildSync({
    stdin: {
      contents: `export { createTransform } from "./packages/sht-core/dist/index.js";
        export { optimalGrid } from "./packages/sampling/dist/index.js";`,
      resolveDir: ROOT,
    },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  expect(Object.keys(inputs).filter((path) => path.includes("ml-matrix"))).toEqual([]);
  expect(outputFiles[0].contents.length).toBeLessThan(120_000);
});

test("unpacking gives any prefix of what was packed", () => {
  const words = fc.array(fc.uint8Array({ maxLength: 300, size: "max" }), { minLength: 1, maxLength: 4 });
  const property = fc.property(words, fc.array(fc.nat(), { maxLength: 30 }), fc.nat(), (parts, picks, cut) => {
    const data = Buffer.concat(picks.map((pick) => parts[pick % parts.length]));
    for (const length of [data.length, cut % (data.length + 1)])
      expect(data.subarray(0, length).equals(unpack(pack(data).toString("base64"), length))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
