// Compiles each entry in the current package's kernels/entries/ into src/generated/NAME-kernels.ts: its interface, its
// JavaScript, and its WebAssembly packed as text, so that any bundler can carry it.
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import loadWabt from "wabt";
import { compile, fingerprintOf } from "./kernels/compile.js";
import { emitJavaScript } from "./kernels/emit-javascript.js";
import { emitWasm } from "./kernels/emit-wasm.js";
import { pack } from "./kernels/pack.js";
import type { Parameter, Routine } from "./kernels/program.js";
import { simplify } from "./kernels/simplify.js";

const wabt = await loadWabt();

function assemble(routines: Routine[], fused: boolean, shared: boolean): Buffer {
  const features = { simd: true, relaxed_simd: fused, threads: shared };
  const module = wabt.parseWat("kernels.wat", emitWasm(routines, fused, shared), features);
  // wabt takes the features here too, though its types do not say so.
  (module.validate as (enabled: object) => void)(features);
  return Buffer.from(module.toBinary({}).buffer);
}

function typeText(type: Parameter["type"] | undefined): string {
  if (Array.isArray(type))
    return `{ ${type.map((field) => `readonly ${field.name}: ${typeText(field.type)}`).join("; ")} }`;
  return type === undefined ? "void" : type === "bool" ? "boolean" : "number";
}

function moduleText(name: string, entry: string): string {
  const vectorised = compile(entry, 2).map(simplify);
  const exported = vectorised.filter((routine) => routine.exported);
  const [plain, fused] = [false, true].map((isFused) => assemble(vectorised, isFused, false));
  const type = `${name[0].toUpperCase()}${name.slice(1)}Kernels`;
  const methods = exported.map(({ name, signature, result }) => {
    return `  ${name}(${signature.map((parameter) => `${parameter.name}: ${typeText(parameter.type)}`).join(", ")}): ${typeText(result)};`;
  });
  const bindings = exported.map(({ name, signature }) => {
    if (!signature.some(({ type }) => Array.isArray(type))) return `    ${name},`;
    const flat = signature.flatMap(({ name, type }) =>
      Array.isArray(type) ? type.map((field) => `${name}.${field.name}`) : name,
    );
    return `    ${name}: (${signature.map((parameter) => parameter.name).join(", ")}) => ${name}(${flat.join(", ")}),`;
  });
  return `// @ts-nocheck
// Generated from kernels/entries/${name}.ts.
import type { FlatKernels, KernelModule } from "../backends/backend.js";

export interface ${type} {
${methods.join("\n")}
}

export const bind${type} = ({ ${exported.map((routine) => routine.name).join(", ")} }: FlatKernels): ${type} => ({
${bindings.join("\n")}
});

export const ${name}Kernels: KernelModule<${type}> = {
  name: "${name}",
  fingerprint: "${fingerprintOf(entry)}",
  bind: bind${type},
  wasm: {
    packed: "${pack(Buffer.concat([fused, plain])).toString("base64")}",
    ends: [${fused.length}, ${plain.length + fused.length}],
    sharedFlag: ${assemble(vectorised, false, true).findIndex((byte, i) => byte !== plain[i])},
  },
  portable({ doubles, ints, bytes }) {
${emitJavaScript(compile(entry, 1))}
  },
};
`;
}

await mkdir("src/generated", { recursive: true });
for (const file of await readdir("kernels/entries")) {
  const name = basename(file, ".ts");
  await writeFile(`src/generated/${name}-kernels.ts`, moduleText(name, resolve("kernels/entries", file)));
}
