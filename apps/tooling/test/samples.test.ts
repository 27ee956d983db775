import { expect, it } from "vitest";
import { readMentions } from "../src/samples/mentions.js";
import { firstMissingLine } from "../src/samples/printed.js";
import { readSteps } from "../src/samples/steps.js";

const page = (...lines) => lines.join("\n").replaceAll("'''", "```");

it("keeps each line of code at its line of the page, and joins a block that imports nothing to the last", () => {
  const steps = readSteps(
    page("'''ts", "import 'a';", "'''", "", "'''ts", "b();", "'''", "- Item", "  '''ts", "  import 'c';", "  '''"),
  );
  expect(steps.map(({ code }) => code)).toEqual([
    "\nimport 'a';\n",
    "\nimport 'a';\n\n\n\nb();\n",
    `${"\n".repeat(9)}import 'c';\n`,
  ]);
});

it("takes output from comments, and from a text block only if no prose comes between", () => {
  const [first, second] = readSteps(
    page("'''sh", "a # prints 1", "'''", "", "'''text", "2", "'''", "'''sh", "b", "'''", "So:", "'''text", "x", "'''"),
  );
  expect([first.prints, second.prints]).toEqual([["1", "2"], []]);
});

it("saves or leaves out the block after a marker, and no other", () => {
  const steps = readSteps(
    page(
      "<!-- checked by a.ts -->",
      "'''sh",
      "a",
      "'''",
      "'''sh",
      "b",
      "'''",
      "<!-- file: c.json -->",
      "'''json",
      "{}",
      "'''",
    ),
  );
  expect(steps).toMatchObject([
    { kind: "sh", line: 5 },
    { kind: "file", name: "c.json", code: "{}\n" },
  ]);
});

it.each([
  [page("", "'''bash", "a", "'''"), /line 2: .*"bash"/],
  [page("'''", "a", "'''"), /line 1: .*""/],
  [page("'''sh", "a"), /never closed/],
])("refuses %j", (markdown, message) => expect(() => readSteps(markdown)).toThrow(message));

it.each([
  [["a 1.25", "c"], undefined],
  [["a 1.2…", "…", "b (2)"], undefined],
  [["a 1.2"], "a 1.2"],
  [["a 1…", "a 1…"], "a 1…"],
  [["c", "b (2)"], "b (2)"],
  [["."], "."],
])("compares output with %j", (expected, missing) => {
  expect(firstMissingLine("a   1.25\nb (2)\nc\n", expected)).toBe(missing);
});

it("finds the commands and flags that no step runs", () => {
  const markdown = page(
    "Use `grid L",
    "--kind a\\|b`, or --plain. [A link](#a--b) <!-- --no -->",
    "'''sh",
    "optisphere run --me # not --this",
    "'''",
    "'''ts",
    "// optisphere fit a.csv",
    "'''",
    "<!-- checked by a.ts -->",
    "'''sh",
    "npm run a -- -b   # why",
    "'''",
    "'''text",
    "$ optisphere demo",
    "'''",
  );
  expect(readMentions(markdown).map(({ line, text }) => `${line} ${text}`)).toEqual([
    "1 grid L --kind a|b",
    "2 --plain",
    "4 --this",
    "7 optisphere fit a.csv",
    "11 npm run a -- -b",
    "14 optisphere demo",
  ]);
});
