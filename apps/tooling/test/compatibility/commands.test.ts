import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../../../cli/test/harness.js";
import { recordedReleases } from "../../src/compatibility/records.js";

/**
 * What the program has against a flag with these values, if anything. The line ends in unknown flags, so nothing runs.
 * The first of them must be the complaint: a switch that wanted a value would swallow it.
 */
async function objection({ command, required }, flag: string, values: string[]) {
  const given = values.flatMap((value) => (flag.startsWith("--") ? [`${flag}=${value}`] : [flag, value]));
  const { stderr } = await cli([
    ...command.split(" "),
    ...required.map((name) => `${name}=text`),
    ...(values.length > 0 ? given : [flag]),
    "--first-stranger",
    "--second-stranger",
  ]);
  return stderr.includes("unknown option '--first-stranger'") ? [] : [`${flag}: ${stderr}`];
}

describe.each(recordedReleases())("the command line of release $name", ({ folder }) => {
  const commands = JSON.parse(readFileSync(join(folder, "commands.json"), "utf8"));

  it.each(commands)("$command takes every flag, with its choices and forms of value", async (recorded) => {
    const objections = [];
    for (const [flag, values] of Object.entries(recorded.flags)) {
      objections.push(...(await objection(recorded, flag, values)));
    }
    expect(objections).toEqual([]);
  });

  it.each(commands)("$command takes as many operands, and needs no more", async ({ command, operands }) => {
    const { stdout } = await cli(`${command} --help`);
    const usage = new RegExp(`^Usage: optisphere ${command}\\b(.*)`, "m").exec(stdout)[1];
    const shown = usage.replace("[options]", "").match(/[<[].+?[>\]]/g) ?? [];
    const needed = (list) => list.filter((operand) => operand.startsWith("<")).length;
    expect(shown.length).toBeGreaterThanOrEqual(operands.length);
    expect(needed(shown)).toBeLessThanOrEqual(needed(operands));
  });
});

// Only a running command checks these names, so no record has them.
it.each([
  ...["elimination", "greedy", "simple"].map((name) => `grid 4 --placement ${name}`),
  ...["uniform", "sin", "tan"].map((name) => `grid 4 --measure ${name}`),
  "--version",
  "-V",
  "-h",
  "help grid",
])("%s runs", async (command) => {
  const { code, stderr } = await cli(command);
  expect(code, stderr).toBe(0);
});

it("knows --plugin", async () => {
  expect((await cli("grid 4 --plugin")).stderr).toMatch(/--plugin.*argument missing/);
});

it.each([
  ["a missing flag", "--gone", []],
  ["a lost choice", "--kind", ["gauss", "gone"]],
  ["a narrower value", "--guard", ["0.5"]],
  ["a switch that has come to need a value", "--placement", []],
  ["a flag that has become a switch", "--refine", ["2"]],
])("the check objects to %s", async (_, flag, values) => {
  expect(await objection({ command: "grid", required: [] }, flag, values)).toHaveLength(1);
});
