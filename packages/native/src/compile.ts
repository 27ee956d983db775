// Compiles the addon with the system's C compiler.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { addonFiles } from "./files.js";

const FLAGS = [
  ..."-std=gnu11 -O2 -fPIC -fvisibility=hidden -fno-math-errno -Wall -Wextra -Werror".split(" "),
  // This fuses multiply and add. Nothing else may change a value, so there is no -ffast-math.
  "-ffp-contract=fast",
  // GCC 12 can rewrite an address in a loop as an offset from zero, take that for a null pointer, and drop the call.
  "-fno-delete-null-pointer-checks",
];

/** The generic tuning splits unaligned loads in some versions of GCC, and declines to fuse in others. */
const AVX2 = "-mavx2 -mfma -mtune=skylake";

export interface CompileOptions {
  /** The file to make. */
  readonly binary: string;
  /** A folder for object files. Those of an earlier run are used again if nothing that they came from has changed. */
  readonly objects: string;
  /** For tests on a processor without AVX-512: the compiler splits each of its vectors in two. */
  readonly width8OnAvx2?: boolean;
}

/** Runs the compiler that `CC` names, which may come with flags, or else `cc`. */
async function runCompiler(...words: string[]): Promise<string> {
  const [compiler, ...given] = (process.env.CC?.trim() || "cc").split(/\s+/);
  try {
    return (await promisify(execFile)(compiler, [...given, ...words], { maxBuffer: 2 ** 26 })).stdout;
  } catch (cause) {
    const { code, stderr, message } = cause as { code?: string; stderr?: string; message: string };
    if (code === "ENOENT") throw new Error(`there was no C compiler ("${compiler}") to build it`, { cause });
    const lines = (stderr || message).trim().split("\n");
    const line = lines.find((each) => each.includes("error")) ?? lines[0];
    throw new Error(`the C compiler failed (${line.slice(0, 300)})`, { cause });
  }
}

/** Each C file with its flags, the largest first. */
function unitsIn(folder: string, width8OnAvx2: boolean): { source: string; flags: string[] }[] {
  const targets: Record<string, string> = { 2: "" };
  if (process.arch === "x64") {
    targets[4] = AVX2;
    targets[8] = width8OnAvx2 ? `${AVX2} -Wno-psabi` : "-mavx512f -mavx512vl -mfma -mtune=skylake-avx512";
  }
  const kernels = readdirSync(join(folder, "generated")).flatMap((file) => {
    const target = targets[/-(\d)\.c$/.exec(file)?.[1] ?? ""];
    return target === undefined ? [] : { source: join(folder, "generated", file), flags: target.match(/\S+/g) ?? [] };
  });
  const headers = createRequire(import.meta.url)("node-api-headers").include_dir;
  const glue = { source: join(folder, "glue.c"), flags: ["-I", headers, width8OnAvx2 ? "-DWIDTH_8_ON_AVX2" : "-O2"] };
  return [glue, ...kernels.sort((a, b) => statSync(b.source).size - statSync(a.source).size)];
}

/** Makes `path` whole or not at all, and leaves a process that has the old one loaded undisturbed. */
async function make(path: string, words: string[]): Promise<void> {
  const partial = `${path}.${process.pid}`;
  await runCompiler(...words, "-o", partial);
  renameSync(partial, path);
}

/** Throws an error whose message completes "The native back end is not available: …". */
export async function compileAddon({ binary, objects, width8OnAvx2 = false }: CompileOptions): Promise<void> {
  if (process.platform === "win32") throw new Error("it cannot be built on Windows");
  const { folder } = addonFiles();
  for (const each of [objects, dirname(binary)]) mkdirSync(each, { recursive: true });
  const common = [await runCompiler("--version"), process.env.CC, FLAGS, readFileSync(join(folder, "kernels.h"))];
  const units = unitsIn(folder, width8OnAvx2).map(({ source, flags }) => {
    const included = source.endsWith("glue.c") ? readFileSync(join(folder, "generated/entries.h")) : "";
    const hash = createHash("sha256").update([common, flags, included, readFileSync(source)].join("\n"));
    const object = join(objects, `${basename(source, ".c")}-${hash.digest("hex").slice(0, 16)}.o`);
    return { object, words: [...FLAGS, ...flags, "-c", source] };
  });
  const waiting = units.filter(({ object }) => !existsSync(object));
  const work = async (): Promise<void> => {
    for (let unit = waiting.shift(); unit; unit = waiting.shift()) await make(unit.object, unit.words);
  };
  const outcomes = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;

  const used = units.map(({ object }) => object);
  // Node supplies its own functions when it loads the addon.
  const linking = process.platform === "darwin" ? ["-bundle", "-undefined", "dynamic_lookup"] : ["-shared"];
  await make(binary, [...linking, ...used]);
  for (const file of readdirSync(objects)) if (!used.includes(join(objects, file))) rmSync(join(objects, file));
}
