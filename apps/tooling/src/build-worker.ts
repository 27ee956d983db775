// Bundles the current package's src/parallel/worker.ts into a string. Unlike a file of its own, it survives re-bundling.
import { mkdir, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: ["src/parallel/worker.ts"],
  // Its paths lead to the other packages' sources.
  tsconfig: fileURLToPath(new URL("../../../tsconfig.json", import.meta.url)),
  bundle: true,
  minify: true,
  format: "iife",
  globalName: "worker",
  target: "es2022",
  write: false,
});
await mkdir("src/generated", { recursive: true });
await writeFile(
  "src/generated/worker.ts",
  `export const workerSource: string = ${JSON.stringify(outputFiles[0].text)};\n`,
);
