// Fails on an import cycle, an import against the order of the packages, or one past a package's entries.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { allEntries, ROOT, sourceOf } from "../release/workspace.js";
import { importProblems } from "./rules.js";

const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "packages", "apps"];
// Tests may reach into any package, and nothing imports them.
const paths = execFileSync("git", listing, { cwd: ROOT, encoding: "utf8" })
  .split("\0")
  .filter((path) => /\.(ts|js|vue)$/.test(path) && path.split("/")[2] !== "test" && existsSync(join(ROOT, path)));

const problems = importProblems({
  files: new Map(paths.map((path) => [path, readFileSync(join(ROOT, path), "utf8")])),
  entries: new Map(
    allEntries().map((entry) => [entry.specifier, relative(ROOT, sourceOf(entry)).replaceAll("\\", "/")]),
  ),
});
console.log(problems.join("\n") || `The imports of ${paths.length} files are in order.`);
process.exitCode = problems.length > 0 ? 1 : 0;
