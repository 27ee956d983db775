// The uses of optisphere that no code block runs: in prose, tables and comments, and in the help.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { output } from "../../../cli/test/harness.js";
import { readBlocks } from "../../src/samples/blocks.js";
import { execute } from "../../src/samples/execute.js";
import { readMentions } from "../../src/samples/mentions.js";
import { readPages } from "../../src/samples/pages.js";
import { createWorkspace } from "../../src/samples/workspace.js";
import { COMMAND_PATHS, callsIn, isComplete, objectionsToCall, objectionsToFlags } from "./command-line.js";
import { writeExampleFiles } from "./example-files.js";

/** Other programs' flags, by the page that names them. */
const OTHER_FLAGS = {
  "docs/back-ends.md": ["--allow-all", "--force"],
  "docs/installing.md": ["-g", "--install-links", "--ignore-scripts=false", "--allow-git=root"],
  "docs/performance.md": ["--full"],
  "docs/plugins.md": ["--by-factor"],
};

/** Values for placeholders, in order. A command that is left with one has only its flags checked. */
const VALUES: [RegExp, string][] = [
  [/--colatitudes FILE/, "--colatitudes colatitudes.txt"],
  [/--at FILE(?= .*fits)/, "--at map.fits"],
  [/--at (FILE|POINTS)/, "--at points.csv"],
  [/--samples N/, "--samples 100"],
  [/--spin S/, "--spin 2"],
  [/ A --against B/, " gravity.csv --against topography.csv"],
  [/ FILE(?= |$)/, " samples.csv"],
  [/ L(?= --kind antipodal)/, " 9"],
  [/ L(?= |$)/, " 8"],
];

/** A name that stands for another kind of file in one example. */
const OTHER_FILES: [RegExp, string][] = [[/samples.csv(?= --spin)/, "complex.csv"]];

const replaced = (text: string, pairs: [RegExp, string][]) => pairs.reduce((all, pair) => all.replace(...pair), text);

const helps = await Promise.all(
  COMMAND_PATHS.map(async (path) => {
    const text = await output(`${path} --help`.trim());
    // An example is a command on a line of its own, as it would be in a block of text.
    const markdown = text.replace(/^ {2}optisphere .*/gm, "```text\n$&\n```");
    return { path: `optisphere ${path} --help`, markdown };
  }),
);
const pages = readPages();
const mentions = [...pages, ...helps].flatMap(({ path, markdown }) =>
  readMentions(markdown).map(({ line, text }) => ({ path, place: `${path}:${line}`, text })),
);

/** Each complete command, with a place that has it. */
const commands = new Map<string, string>();
for (const { place, text } of mentions) {
  const line = replaced(text, [...VALUES, ...OTHER_FILES]);
  const calls = callsIn(line);
  const isWhole = (await Promise.all(calls.map(isComplete))).every(Boolean);
  // `optisphere grid` and `grid --antipodal` name a command, or a kind of grid, though the parser would take them.
  const hasSubject = calls[0]?.some((word) => /^\d|\.|^(-|--help|demo)$/.test(word));
  if (isWhole && hasSubject) commands.set(line.replace(/(^| \| )(?!optisphere )/g, "$1optisphere "), place);
}

it("names only commands, flags and values that the program takes", () => {
  const objections = mentions.flatMap(({ path, place, text }) => {
    if (OTHER_FLAGS[path]?.includes(text)) return [];
    const found = /^--?[a-zA-Z]/.test(text) ? objectionsToFlags(text) : callsIn(text).flatMap(objectionsToCall);
    return found.map((objection) => `${place}: ${text}: ${objection}`);
  });
  expect(objections).toEqual([]);
});

it.each([
  ["optisphere transform FILE", "there is no command transform"],
  ["grid L --noise 1", "there is no flag --noise"],
  ["optisphere grid 8 | optisphere plot - --part re|phase", "--part does not take phase"],
])("would notice %s", (text, objection) => expect(callsIn(text).flatMap(objectionsToCall)).toEqual([objection]));

describe.concurrent("on made-up files", () => {
  const workspace = createWorkspace();
  const examples = join(workspace, "examples");
  beforeAll(() => {
    mkdirSync(examples);
    return writeExampleFiles(examples);
  }, 120_000);
  afterAll(() => rmSync(workspace, { recursive: true }));

  async function expectToRun(line: string, files: Record<string, string> = {}) {
    const folder = mkdtempSync(join(workspace, "command-"));
    cpSync(examples, folder, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const { succeeded, output } = await execute(["bash", "-o", "pipefail", "-c", line], workspace, folder);
    rmSync(folder, { recursive: true });
    expect(succeeded, `${output.slice(-1000)}(The inputs are made by example-files.ts.)`).toBe(true);
    expect(output).not.toMatch(/had no effect/);
  }

  it("there are commands from prose, comments and help", () => {
    const lines = ["grid 8 --kind compact", "design 4 --samples 20", "forward - < samples.csv"];
    expect([...commands.keys()]).toEqual(expect.arrayContaining(lines.map((line) => `optisphere ${line}`)));
  });

  it.each([...commands])("%s runs (%s)", (line) => expectToRun(line));

  const documents = pages.flatMap(({ markdown }) =>
    readBlocks(markdown).filter(({ code }) => /^{\s+"format/.test(code)),
  );
  it.each(documents)("the JSON at line $line of its page opens", ({ code }) =>
    expectToRun("optisphere convert shown.json", { "shown.json": code }),
  );
});
