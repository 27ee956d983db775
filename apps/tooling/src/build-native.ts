// Writes what packages/native makes of sht-core's kernels: their C at each width, and the JavaScript that calls it.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build } from "esbuild";
import { compile, fingerprintOf } from "./kernels/compile.js";
import { emitC, emitCalls } from "./kernels/emit-c.js";

const WIDTHS = [2, 4, 8];
const ENTRIES = resolve("../sht-core/kernels/entries");

rmSync("addon/generated", { recursive: true, force: true });
for (const folder of ["addon/generated", "src/generated"]) mkdirSync(folder, { recursive: true });

const names = readdirSync(ENTRIES).map((file) => basename(file, ".ts"));
const fingerprints = names.map((name) => fingerprintOf(`${ENTRIES}/${name}.ts`));
const callers = names.map((name, index) => {
  const entry = `${ENTRIES}/${name}.ts`;
  const programs = WIDTHS.map((width) => compile(entry, width));
  for (const [i, width] of WIDTHS.entries()) {
    writeFileSync(`addon/generated/${name}-${width}.c`, emitC(programs[i], `${name}${width}`, width));
  }
  const bind = `({ choice, values, call }) => (${emitCalls(programs[0], index)})`;
  return `${name}: { fingerprint: "${fingerprints[index]}", bind: ${bind} },`;
});

// An addon from any other C, or from other flags, does not load, and so is built again.
const generated = readdirSync("addon/generated").map((file) => `addon/generated/${file}`);
const sources = [...generated.sort(), "addon/glue.c", "addon/kernels.h", "src/compile.ts"];
const hash = createHash("sha256").update(Buffer.concat(sources.map((path) => readFileSync(path))));
const stamp = [...fingerprints, hash.digest("hex").slice(0, 16)].join();

writeFileSync(
  "addon/generated/entries.h",
  `#define EACH_ENTRY(DO) ${names.map((name) => `DO(${name})`).join(" ")}
#define FINGERPRINTS "${stamp}"
`,
);
writeFileSync(
  "src/generated/callers.ts",
  `// @ts-nocheck
// Generated from sht-core's kernels/entries/.
export const FINGERPRINTS: string = "${stamp}";
export const CALLERS: Record<string, { fingerprint: string; bind(connection: object): object } | undefined> = {
${callers.join("\n")}
};
`,
);
// Worker threads load this one file, wherever the rest of the package is.
await build({
  entryPoints: ["src/addon.ts"],
  outfile: "addon/generated/worker.mjs",
  bundle: true,
  format: "esm",
  platform: "node",
});
