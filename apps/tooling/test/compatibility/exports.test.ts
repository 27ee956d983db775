import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { brokenExports } from "../../src/compatibility/compare-types.js";
import { recordedReleases } from "../../src/compatibility/records.js";
import { COMPILER_OPTIONS, exportsOf } from "../../src/compatibility/type-program.js";
import { allEntries, sourceOf } from "../../src/release/workspace.js";

const sources = Object.fromEntries(allEntries().map((entry) => [entry.specifier, sourceOf(entry)]));
const paths = Object.fromEntries(Object.entries(sources).map(([specifier, path]) => [specifier, [path]]));

describe.each(recordedReleases())("the exports of release $name", ({ folder }) => {
  const record = join(folder, "exports.d.ts");
  const entries = [...readFileSync(record, "utf8").matchAll(/"released:(.+?)"/g)].map(([, specifier]) => specifier);
  const modules = entries.map((name) => ({ name, released: `released:${name}`, current: sources[name] }));
  const program = ts.createProgram([record, ...modules.flatMap(({ current }) => current ?? [])], {
    ...COMPILER_OPTIONS,
    paths,
  });

  it("are recorded whole", () => {
    expect(entries.length).toBeGreaterThan(0);
    const complaints = program.getSemanticDiagnostics(program.getSourceFile(record));
    expect(complaints.map(({ messageText }) => messageText)).toEqual([]);
  });

  it("keep their entries, and none is missing or narrower", () => {
    expect(Object.keys(sources)).toEqual(expect.arrayContaining(entries));
    expect(brokenExports(program, modules)).toEqual([]);
  });

  it.each(modules)("are there at run time in $name", async ({ released, current }) => {
    const values = [...exportsOf(program, released)].filter(([, { flags }]) => flags & ts.SymbolFlags.Value);
    expect(Object.keys(await import(current))).toEqual(expect.arrayContaining(values.map(([name]) => name)));
  });
});

describe("the comparison", () => {
  const RELEASED = `
    export interface Options { real?: boolean; backend?: "a" | "b" }
    export interface Result { gain: number; run(values: number[] | string): Promise<{ size: number }> }
    export interface Format { name: string; read(text: string): number }
    export class Failure { #secret; private hidden; rows: number[] }
    export function make(size: number, options?: Options): Result;
    export const csv: Format;`;

  const CHANGES = [
    ["a missing function", "function make", "function build", "make is missing"],
    ["a missing type", /Options/g, "Settings", "Options is missing"],
    ["a narrower argument", "(size: number", "(size: 1 | 2", "make(size) was number, and is 1 | 2"],
    ["a further argument", "options?: Options", "options: Options | undefined", "make needs more arguments"],
    ["a lost option", "real?: boolean;", "", "make(options).real is missing"],
    ["a lost choice", '"a" | "b"', '"a"', "make(options).backend was"],
    ["a required option", "real?:", "real:", "make(options).real has become required"],
    ["a wider result", "gain: number", "gain: number | null", "make().gain was number"],
    ["a result that may be absent", "gain:", "gain?:", "make().gain has become optional"],
    ["a method's narrower argument", "number[] | string", "number[]", "make().run(values) was"],
    ["a promise of less", "{ size: number }", "{ length: number }", "make().run().size is missing"],
    ["a new duty for plug-ins", "name: string;", "name: string; id: number;", "Format.id has become required"],
    ["a wider argument for plug-ins", "text: string", "text: string | null", "Format.read(text) was string"],
    ["a member made private", "rows:", "private rows:", "Failure.prototype.rows is missing"],
    ["a wider argument", "(size: number", "(size: number | bigint"],
    ["a new option and choice", '"b"', '"b" | { name: string }; spin?: number'],
    ["a result with more", "gain: number;", "gain: 1; rank: number;"],
    ["an optional member for plug-ins", "name: string;", "name: string; id?: number;"],
    ["a type parameter with a default", "Format { name: string", "Format<Name = string> { name: Name"],
    ["a generic call", "make(size: number", "make<Size extends number>(size: Size"],
    ["a generic call that takes less", "make(size: number", "make<Size extends 1>(size: Size", "make(size) was number"],
    ["other private fields", "#secret; private hidden;", "#other;"],
  ].map(([change, from, to, complaint]) => ({ change, code: RELEASED.replace(from, to), complaint }));

  const text = [{ change: "released", code: RELEASED }, ...CHANGES]
    .map(({ change, code }) => `declare module "${change}" {${code}}`)
    .join("\n");
  const options = { ...COMPILER_OPTIONS, lib: ["lib.es5.d.ts"] };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === "changes.d.ts" ? text : ts.sys.readFile(path));
  const program = ts.createProgram(["changes.d.ts"], options, host);
  const compare = (current) => brokenExports(program, [{ name: "sample", released: "released", current }]);

  it.each(CHANGES.filter(({ complaint }) => complaint))("fails on $change", ({ change, complaint }) => {
    expect(compare(change).join("\n")).toContain(`sample: ${complaint}`);
  });

  it.each(CHANGES.filter(({ complaint }) => !complaint))("allows $change", ({ change, code }) => {
    expect(code).not.toBe(RELEASED);
    expect(compare(change)).toEqual([]);
  });
});
