// Compiles the current package's assembly/index.ts into src/generated/wasm.ts, as base64 so that any bundler can carry it.
// The build pipes this file from esbuild to Node: tsx would spend ten seconds rewriting the compiler that it imports.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";

// The optimizer is itself WebAssembly, and V8 would spend longer optimizing it than it runs.
setFlagsFromString("--no-wasm-dynamic-tiering");
setFlagsFromString("--no-wasm-tier-up");
const { default: asc } = await import("assemblyscript/asc");

const COMMON = ["assembly/index.ts", "-o", "kernels.wasm", "-O3", "--noAssert", "--runtime", "stub", "--importMemory"];
const FUSED = ["--enable", "relaxed-simd"];
const SHARED = ["--enable", "threads", "--sharedMemory"];
const VARIANTS = { plain: [], fused: FUSED, plainShared: SHARED, fusedShared: [...FUSED, ...SHARED] };

/** Decorated functions are not TypeScript, so the kernels write `// @inline` and stay lintable. */
async function readSource(name: string, folder: string): Promise<string | null> {
  const source = await readFile(resolve(folder, name), "utf8").catch(() => null);
  return source?.replaceAll("// @inline", "@inline") ?? null;
}

async function compile(flags: string[]): Promise<string> {
  let binary = "";
  const { error, stderr } = await asc.main([...COMMON, "--maximumMemory", "65536", "--enable", "simd", ...flags], {
    readFile: readSource,
    writeFile: (_name, contents) => {
      binary = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return binary;
}

const binaries: Record<string, string> = {};
for (const [name, flags] of Object.entries(VARIANTS)) binaries[name] = await compile(flags);
await mkdir("src/generated", { recursive: true });
await writeFile("src/generated/wasm.ts", `export const binaries = ${JSON.stringify(binaries, null, 2)};\n`);
