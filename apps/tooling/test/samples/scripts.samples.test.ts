// What the docs have a reader run in a clone. Each command is part of CI itself, or runs here in a copy of the checkout.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { ROOT } from "../../src/release/workspace.js";
import { readBlocks } from "../../src/samples/blocks.js";
import { execute } from "../../src/samples/execute.js";
import { readMentions } from "../../src/samples/mentions.js";
import { readPage, readPages } from "../../src/samples/pages.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const scriptsIn = (text: string) =>
  Array.from(text.matchAll(/\bnpm (?:run (?:-s )?(\w[\w:-]*)|(test|start)\b)/g), (match) => match[1] ?? match[2]);

/** The scripts that CI runs: by name, through another script, or as a project of Vitest. */
function scriptsOfCi() {
  const ci = readFileSync(join(ROOT, ".ci/run"), "utf8").replace(/^ *#.*/gm, "");
  const projects = ci.match(/--project \w+/g);
  const tests = Object.keys(manifest.scripts).filter((name) =>
    projects.some((end) => manifest.scripts[name].endsWith(end)),
  );
  const names = new Set([...scriptsIn(ci), ...tests]);
  for (const name of names) for (const inner of scriptsIn(manifest.scripts[name])) names.add(inner);
  return names;
}

/** What runs in place of a command that takes minutes, or waits for an answer, or has placeholders. */
const QUICK_FORMS: [RegExp, string][] = [
  // The script parses every flag before it heeds --help.
  [/^npm run bench -- .*--full.*/, "$& --help"],
  [/^npm run bench$/, "$& -- -L 8 --write"],
  [/^npm run (paper|grids|methods|recovery)$/, "$& -- --quick --out preview"],
  [/^npm run paper -- --parts \S+$/, "$& --quick --out preview"],
  [/^npm run changeset$/, "$& -- --empty"],
  [/ CHECKOUT NAME$/, " . next"],
  [/ deno bun$/, ""],
  [/ PATH$/, " apps/tooling/test/samples.test.ts"],
];

const SERVER = "npm run docs";

const mentioned = readPages()
  .flatMap(({ markdown }) => readMentions(markdown).map(({ text }) => text))
  .filter((text) => scriptsIn(text).length > 0 || /^(npx (?!optisphere)|node apps\/)/.test(text));
const inCi = scriptsOfCi();
const commands = new Set(
  mentioned
    .filter((text) => text !== SERVER && !(inCi.has(scriptsIn(text)[0]) && !text.includes(" -- ")))
    .map((text) => QUICK_FORMS.reduce((line, form) => line.replace(...form), text))
    .map((line) => (line.endsWith("main.js") ? `${line} --version` : line)),
);

it("names only scripts that exist", () => {
  expect(mentioned).toEqual(expect.arrayContaining(["npm start", "npm run grids", SERVER]));
  expect(mentioned.flatMap(scriptsIn).filter((name) => !(name in manifest.scripts))).toEqual([]);
});

describe("in a copy of the checkout", { timeout: 300_000 }, () => {
  const copy = mkdtempSync(join(tmpdir(), "optisphere-checkout-"));
  beforeAll(() => {
    const left = /^(node_modules|\.git|\.turbo|release|apps\/docs\/dist|docs\/api)$/;
    cpSync(ROOT, copy, { recursive: true, verbatimSymlinks: true, filter: (path) => !left.test(relative(ROOT, path)) });
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
    // The copy is built already, and must not install into the modules that it shares.
    const scripts = { ...manifest.scripts, setup: "true" };
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts }));
    writeFileSync(
      join(copy, "example.ts"),
      readBlocks(readPage("README.md")).find(({ language }) => language === "ts").code,
    );
    const commit = "git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm Copy";
    execSync(`git init -qb main && git add package.json .changeset && ${commit}`, { cwd: copy });
  }, 120_000);
  afterAll(() => rmSync(copy, { recursive: true }), 120_000);

  it(`${SERVER} serves the site`, async () => {
    const server = spawn(SERVER, { cwd: copy, shell: true, detached: true, env: { ...process.env, NO_COLOR: "1" } });
    const closed = once(server, "close");
    onTestFinished(async () => {
      if (server.exitCode === null) process.kill(-server.pid);
      await closed;
    });
    const url = await new Promise<string>((resolve, reject) => {
      let printed = "";
      for (const stream of [server.stdout, server.stderr]) {
        stream.on("data", (text) => {
          printed += text;
          const found = /http:\/\/localhost:\d+\//.exec(printed);
          if (found) resolve(found[0]);
        });
      }
      closed.then(() => reject(new Error(printed)));
    });
    expect(await (await fetch(`${url}playground.md?import`)).text()).toContain("__pageData");
  });

  it.each([...commands])("%s", async (line) => {
    const { succeeded, output } = await execute(["sh", "-c", line], copy);
    expect(succeeded, output.slice(-3000)).toBe(true);
  });
});
