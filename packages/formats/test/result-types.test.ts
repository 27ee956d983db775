import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

it("types results for a Blob, takes shared memory as input, and types a format's own options", () => {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => expect.unreachable() };
  const { options } = ts.getParsedCommandLineOfConfigFile(pathOf("../../../tsconfig.json"), { types: [] }, host);
  const file = pathOf("result-types.ts");
  const program = ts.createProgram([file], options);
  const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe("");
});
