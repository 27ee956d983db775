import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { BUNDLE_NAME } from "../../src/release/bundle.js";
import { publishedPackages, RELEASE_FOLDER, ROOT, readManifest } from "../../src/release/workspace.js";
import { Project, packed } from "./project.js";

describe.each(publishedPackages())("the tarball of $shortName", (each) => {
  const isCli = each.shortName === "cli";
  const isNative = each.shortName === "native";
  const project = new Project();
  afterAll(() => project.remove());
  const files = execFileSync("tar", ["-xzvf", packed(each)], { cwd: project.folder, encoding: "utf8" })
    .trim()
    .split("\n")
    .map((path) => path.replace("package/", ""));
  const folder = join(project.folder, "package");
  const read = (file: string) => readFileSync(join(folder, file), "utf8");
  const compiled = files.filter((file) => file.startsWith("dist/"));

  test("holds a README, the licences, and otherwise only what today's sources compile to", () => {
    const notices = each.shortName === "plot" ? ["NOTICE.md"] : [];
    expect(files.filter((file) => !compiled.includes(file) && !(isNative && file.startsWith("addon/"))).sort()).toEqual(
      ["LICENSE", "README.md", "package.json", ...notices].sort(),
    );
    expect(read("LICENSE")).toBe(readFileSync(join(ROOT, "LICENSE"), "utf8"));
    expect(read("README.md")).toMatch(/^```(ts|sh)$/m);
    // The command is bundled, so its files have no sources of their own.
    const sources = compiled
      .filter(() => !isCli)
      .map((file) => file.replace("dist/", "src/").replace(/\.(js|d\.ts)$/, ".ts"));
    expect(sources.filter((file) => file.includes(".test.") || !existsSync(join(each.folder, file)))).toEqual([]);
  });

  test("depends on exactly what it imports", () => {
    const imported = compiled
      // esbuild calls it `__require` in the command's bundle.
      .map((file) => read(file).replaceAll("__require(", "require("))
      .flatMap((text) => ts.preProcessFile(text, true, isCli).importedFiles)
      .map(({ fileName }) => fileName)
      .filter((name) => !name.startsWith(".") && !((isCli || isNative) && name.startsWith("node:")))
      .map((name) => name.match(/^(@[^/]+\/)?[^/]+/)?.[0]);
    const { dependencies, peerDependencies } = readManifest(folder);
    // The command supplies the optional peer of formats, and for plug-ins the libraries that it has bundled.
    const supplied = ["h5wasm", ...Object.keys({ ...dependencies }).filter((name) => name.startsWith("@optisphere/"))];
    const needed = new Set([...imported, ...(isCli ? supplied : []), ...(isNative ? ["node-api-headers"] : [])]);
    expect(Object.keys({ ...dependencies, ...peerDependencies }).sort()).toEqual([...needed].sort());
  });

  test("draws no message from publint", async () => {
    const tarball = new Uint8Array(readFileSync(packed(each))).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  if (isCli) {
    test("has an executable command", () => {
      expect(execFileSync("tar", ["-tzvf", packed(each), "package/dist/main.js"]).toString()).toMatch(/^-rwxr-xr-x/);
    });
  }

  if (isNative) {
    test("holds a built copy for this platform, and no object files", () => {
      expect(files.filter((file) => /\.(node|o|txt)$/.test(file))).toEqual([
        `addon/built/${process.platform}-${process.arch}.node`,
      ]);
    });
  }

  if (each.shortName === "plot") {
    test.each(["@fontsource/inter", "world-atlas"])("carries the licence of %s", (name) => {
      const licence = readFileSync(join(each.folder, "node_modules", name, "LICENSE"), "utf8");
      expect(read("NOTICE.md")).toContain(licence.replaceAll("\r", "").trim());
    });
  }
});

test("the bundle is under 2 MB, so h5wasm has not come into it", () => {
  expect(statSync(join(RELEASE_FOLDER, BUNDLE_NAME)).size).toBeLessThan(2e6);
});
