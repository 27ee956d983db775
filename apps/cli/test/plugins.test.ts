import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cli, gridRows, output, refusal, saved, scratch, table } from "./harness.js";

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

it.each([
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
