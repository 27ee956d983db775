// Joins the built packages into the root's dist/, which is what a git URL installs.
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, posix, sep } from "node:path";
import { writeBundle } from "./bundle.js";
import { removeStaleFiles } from "./stale-files.js";
import { allEntries, cli, publishedPackages, ROOT } from "./workspace.js";

const dist = join(ROOT, "dist");
const targets = new Map(allEntries().map(({ specifier, owner, file }) => [specifier, `${owner.shortName}/${file}`]));

/** `file` is a path from dist/, with forward slashes. */
function withRelativeImports(code: string, file: string): string {
  return code.replace(/(?<=\b(?:from|import) ?"|\b(?:import|resolve)\(")@optisphere\/[^"]+/g, (specifier) => {
    const target = targets.get(specifier);
    if (target === undefined) throw new Error(`${file} imports ${specifier}, which no package exports.`);
    return `./${posix.relative(posix.dirname(file), target)}`;
  });
}

rmSync(dist, { recursive: true, force: true });
for (const each of publishedPackages()) {
  removeStaleFiles(each);
  cpSync(join(each.folder, "dist"), join(dist, each.shortName), { recursive: true });
}
for (const file of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
  if (!/\.(js|ts)$/.test(file)) continue;
  const path = join(dist, file);
  writeFileSync(path, withRelativeImports(readFileSync(path, "utf8"), file.replaceAll(sep, "/")));
}
// The CLI reads its version from the folder above its own, and bundlers read `sideEffects` from the nearest manifest.
const manifest = { type: "module", version: cli().manifest.version, sideEffects: ["./cli/main.js"] };
writeFileSync(join(dist, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
copyFileSync(join(ROOT, "packages/plot/NOTICE.md"), join(dist, "plot/NOTICE.md"));
// The native back end looks for its addon beside its own folder.
cpSync(join(ROOT, "packages/native/addon"), join(dist, "addon"), {
  recursive: true,
  filter: (path) => basename(path) !== "objects",
});
await writeBundle(dist);
