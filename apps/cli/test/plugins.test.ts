import { readFileSync } from "node:fs";
import { builtInFormats } from "@optisphere/formats";
import { chooseBackend } from "@optisphere/sht-core/engine";
import { expect, it, onTestFinished, vi } from "vitest";
import { createSetup } from "../src/run.js";
import { cli, gridRows, output, refusal, sample, saved, scratch, table } from "./harness.js";

const plugin = (code) => `--plugin ${saved("plugin.mjs", code)}`;

it("adds a placement", async () => {
  const flag = plugin('export default { placements: [{ name: "southward", order: (all) => [...all.keys()] }] };');
  const rows = await gridRows(`3 --colatitudes 2.5,0.5,1.5 --placement southward ${flag}`);
  expect(rows.map(([theta]) => theta)).toEqual([0.5, 1.5, 1.5, 1.5, 2.5, 2.5, 2.5, 2.5, 2.5]);
  expect(await refusal(`grid 3 --placement south ${flag}`)).toContain('given, southward, but is "south"');
});

it("adds a prior and a format from two modules, and converts to the format's convention", async () => {
  const prior = plugin(`export const priors = [
    { name: "ridge", penalty: () => ({ prox: (values, step) => values.map((value) => value / (1 + step)) }) }];`);
  const format = plugin(`export const formats = [{ name: "mean", extensions: [".mean"], conventions: ["4pi"],
    *write({ values }) { yield Buffer.from(String(values[0])); } }];`);
  const path = scratch()("a.mean");
  const { code } = await cli(
    `${prior} recover - --band-limit 2 --prior ridge ${format} -o ${path}`,
    "theta,phi,value\n0,0,8\n",
  );
  expect(code).toBe(0);
  // The least energy with f(pole) = 8 is 2 + 6 cos θ. The solver stops at 1e-4.
  expect(Number(readFileSync(path, "utf8"))).toBeCloseTo(2, 2);
  expect(await refusal(`forward - ${format} --to schmidt -o ${path}`)).toMatch(/holds 4pi coefficients, not schmidt/);
});

it("reads through a format, and checks what it returns", async () => {
  const reader = (theta) =>
    plugin(`export const formats = [{ name: "pole", extensions: [".pole"],
      read: async () => ({ kind: "points", points: { theta: ${theta}, phi: Float64Array.of(2) } }) }];`);
  const path = saved("a.pole", "");
  expect(table(await output(`convert ${path} ${reader("Float64Array.of(1)")}`)).rows).toEqual([[1, 2]]);
  expect(await refusal(`convert ${path} ${reader("[1]")}`)).toMatch(/pole returned a faulty document: points.theta/);
});

const OUTSIDE = `
  export const backends = [globalThis.countingBackend];
  export const formats = [{
    name: "first", extensions: [".first"], conventions: ["4pi"],
    flags: [{ syntax: "--digits <n>", help: "how many decimals", parse: Number, writes: ["coefficients"] }],
    *write({ values }, { digits }) { yield Buffer.from(values[0].toFixed(digits)); },
  }];
  const scale = {
    name: "scale", summary: "multiply coefficients",
    operands: [{ syntax: "<file>", help: "coefficients" }],
    flags: [
      { syntax: "--by-factor <x>", help: "the factor", default: 1, parse(text) {
        if (Number(text) > 0) return Number(text);
        throw new Error("Expected a factor above 0.");
      } },
      { syntax: "-o, --output <file>", help: "the result" },
    ],
    reads: ["coefficients"], writes: ["coefficients"],
    async run(context, { file, byFactor, output }) {
      const write = context.prepareOutput(output, "coefficients");
      const input = await context.read(file, ["coefficients"]);
      await write({ ...input, values: input.values.map((value) => value * byFactor) });
    },
  };
  export const commands = [{ name: "lab", summary: "our own", commands: [scale] }];
  export const takeovers = [{
    command: "fit", flags: [{ syntax: "--rig <name>", help: "the rig" }],
    takes: (context, { file }) => file.endsWith(".rig"),
    run: (context, { file, lmax, rig }) => void context.io.stdout.write([file, lmax, rig].join()),
  }];`;

/** The flag that loads the module above, and the count of the memories that its back end has made. */
function outside() {
  const portable = chooseBackend("portable");
  const createAllocator = vi.fn((shared) => portable.createAllocator(shared));
  vi.stubGlobal("countingBackend", { ...portable, name: "counting", createAllocator });
  onTestFinished(() => void vi.unstubAllGlobals());
  return { flag: plugin(OUTSIDE), createAllocator };
}

it("adds a command, a format and a back end from outside", async () => {
  const { flag, createAllocator } = outside();
  const constant = sample("theta,phi,value", await gridRows("3"), () => [7]);
  const { stdout: coefficients, stderr } = await cli(`forward - ${flag} --backend counting`, constant);
  expect(stderr).toMatch(/^Back end: counting\.$/m);
  expect(createAllocator).toHaveBeenCalled();
  const path = scratch()("mean.first");
  await output(`${flag} lab scale - --by-factor 3 --digits 2 -o ${path}`, coefficients);
  // In the 4pi convention the first coefficient is the mean.
  expect(readFileSync(path, "utf8")).toBe("21.00");

  expect(await output(`${flag} --help`)).toMatch(/lab +our own/);
  expect(await refusal(`lab scale - --by-factor 0 ${flag}`)).toMatch(/--by-factor.*'0'.*Expected a factor above 0/);
  expect((await cli(`convert - --digits 2 ${flag}`, coefficients)).stderr).toMatch(/--digits had no effect.*first/);
  expect(await refusal("grid 2 --backend counting")).toMatch(/auto, native, simd, portable/);
});

it.each([
  "grid 3",
  "forward SAMPLES",
  "inverse COEFFICIENTS",
  "inverse COEFFICIENTS --nside 1",
  "evaluate COEFFICIENTS --at SAMPLES",
  "fit SAMPLES --lmax 1",
  "recover SAMPLES --lmax 2",
  "inspect SAMPLES",
  "plot COEFFICIENTS --width 200 -o PICTURE",
])("runs %s on the back end that was chosen", async (command) => {
  const { flag, createAllocator } = outside();
  const files = {
    SAMPLES: saved(
      "samples.csv",
      sample("theta,phi,value", await gridRows("3"), (theta) => [Math.cos(theta)]),
    ),
    COEFFICIENTS: saved("coefficients.csv", "l,m,re,im\n0,0,1,0\n"),
    PICTURE: scratch()("map.svg"),
  };
  const { code, stderr } = await cli(`${command.replace(/[A-Z]+/g, (name) => files[name])} --backend counting ${flag}`);
  expect(code, stderr).toBe(0);
  expect(createAllocator).toHaveBeenCalled();
});

it("lets a plug-in take over a command, by a file's name or by its own flag", async () => {
  const { flag } = outside();
  expect(await output(`fit a.rig --lmax 2 ${flag}`)).toBe("a.rig,2,");
  expect(await output(`fit a.csv --lmax 2 --rig arc ${flag}`)).toBe("a.csv,2,arc");
  expect(await refusal(`fit absent.csv --lmax 2 ${flag}`)).toMatch(/absent.csv: no such file/);
});

it("only names the flags of particular files in the help, after the command's own", async () => {
  const help = await output("fit --help");
  expect(help).toMatch(/--band-limit.*--regularization.*--to .*FITS files: +--fields --ordering --hdu\n/s);
  expect(help).not.toContain("--ordering <name>");
  expect(await output("fit --help-all")).toContain("--ordering <name>");
});

it("has every built-in format of the library", () => {
  const names = (formats) => formats.map(({ name }) => name);
  expect(names(createSetup(process).plugins.formats)).toEqual(expect.arrayContaining(names(builtInFormats)));
});

it.each([
  ['export const commands = [{ name: "x", summary: "y" }];', /commands\[0\].run must be a function/],
  ['export const commands = [{ name: "fit", summary: "y", run() {} }];', /already a command named fit/],
  ['export const takeovers = [{ command: "fit", run() {}, flags: [{}] }];', /takeovers\[0\].flags\[0\].syntax must/],
  ['export const backends = [{ name: "x", kind: "simd" }];', /backends\[0\].createAllocator must be a function/],
  ["export const format = {};", /exports format\. Expected lists named formats/],
  ["export const formats = {};", /formats must be a list/],
  ["export const priors = [() => {}];", /priors\[0\] must be an object, but is of type function/],
  ['export const formats = [{ name: "x", extensions: ["x"] }];', /formats\[0\].extensions must be.*but is \["x"\]/],
  ['export const formats = [{ name: "x", extensions: [] }];', /formats\[0\].read must be a function/],
  ['export const placements = [{ name: "x" }];', /placements\[0\].order must be a function, but is missing/],
  ['export const placements = [{ name: "greedy", order() {} }];', /already a placement named greedy/],
  ['throw new Error("broken");', /Cannot load the plug-in .*plugin.mjs: broken/],
])("refuses the module %s", async (code, message) => {
  expect(await refusal(`grid 2 ${plugin(code)}`)).toMatch(message);
});

it("refuses a module that is not there", async () => {
  expect(await refusal("grid 2 --plugin=absent.js")).toMatch(/absent.js: no such file/);
});
