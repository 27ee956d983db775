import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { ROOT } from "../../src/release/workspace.js";
import { checkersOf, readBlocks } from "../../src/samples/blocks.js";
import { docExamples, UNDEFINED_NAME } from "../../src/samples/doc-examples.js";
import { readPage, readPages } from "../../src/samples/pages.js";
import { publicFilesOf } from "../../src/samples/public-files.js";
import { runSteps } from "../../src/samples/run-steps.js";
import { readSteps } from "../../src/samples/steps.js";
import { typeErrors } from "../../src/samples/type-check.js";
import { createWorkspace } from "../../src/samples/workspace.js";

// One page: npm run test:samples -- -t docs/fitting.md
const data = process.env.OPTISPHERE_DATA;
const pages = readPages().filter(({ markdown }) => /```|~~~/.test(markdown));
const workspace = createWorkspace();
afterAll(() => rmSync(workspace, { recursive: true }));

describe.concurrent("samples", { timeout: 300_000 }, () => {
  it("have the right types, as have the examples in doc comments", async () => {
    const modules = pages.flatMap(({ path, markdown }) =>
      readSteps(markdown)
        .filter(({ kind }) => kind === "ts")
        .map(({ line, code }) => ({ name: `${path}-${line}`, code })),
    );
    const wrong = { name: "wrong", code: 'import { optimalGrid } from "@optisphere/sampling"; optimalGrid("8");' };
    const errors = await typeErrors([...modules, ...(await docExamples()), wrong], workspace);
    const faults = errors.filter((error) => !(error.includes(".ts-example-") && UNDEFINED_NAME.test(error)));
    expect(faults).toEqual([expect.stringMatching(/^wrong\.ts.*'string'/)]);
  });

  it("that are left to another check name one that has them", () => {
    const files = execFileSync("git", ["ls-files", "-co", "--exclude-standard"], { cwd: ROOT, encoding: "utf8" });
    const sourceOf = (name) =>
      files
        .split("\n")
        .filter((path) => `/${path}`.endsWith(`/${name}`))
        .map(readPage)
        .join("");
    const unchecked = pages.flatMap(({ path, markdown }) =>
      readBlocks(markdown).flatMap((block) => {
        const lines = block.code.replace(/ +#.*/g, "").trim().split("\n");
        const hasBlock = (name) => {
          // That test finds the scripts on every page.
          if (name === "scripts.samples.test.ts") return lines.every((line) => line.startsWith("npm run "));
          const source = sourceOf(name);
          return source.includes(`"${path}"`) || lines.every((line) => source.split("\n").includes(line));
        };
        return checkersOf(block)
          .filter((name) => !hasBlock(name))
          .map((name) => `${path}:${block.line}: ${name}`);
      }),
    );
    expect(unchecked).toEqual([]);
  });

  for (const { path, markdown } of pages) {
    it(`run in ${path}`, async ({ skip }) => {
      const steps = readSteps(markdown);
      const files = publicFilesOf(steps);
      skip(files.length > 0 && !data, `set OPTISPHERE_DATA to a folder with ${files.join(", ")}`);
      const inputs = files.map((name) => join(resolve(data), name));
      await runSteps(steps, workspace, inputs);
    });
  }
});

describe("the runner", () => {
  const run = (language, code) => runSteps(readSteps(`\`\`\`${language}\n${code}\n\`\`\``), workspace);

  it.each([
    ["sh", "false | cat\necho done", /line 1 failed/],
    ["sh", "optisphere grid 4 --no-such-flag", /no-such-flag/],
    ["sh", "echo 12 # prints 1", /did not print "1"/],
    ["ts", 'const reason: string = "broken"; throw new Error(reason);', /broken/],
  ])("fails the %s block %j", (language, code, message) => expect(run(language, code)).rejects.toThrow(message));
});
