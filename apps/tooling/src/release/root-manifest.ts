import { cli, type ExportTarget, type Manifest, publicEntries, publishedPackages } from "./workspace.js";

/** The fields that the root package, which is what a git URL installs, repeats from the published packages. */
export function repeatedFields(): Required<Pick<Manifest, "version" | "exports" | "dependencies">> {
  return { version: cli().manifest.version, exports: rootExports(), dependencies: outsideDependencies() };
}

function rootExports(): Record<string, ExportTarget> {
  return Object.fromEntries(
    publicEntries().map(({ specifier, owner, file }) => {
      const path = `./dist/${owner.shortName}/${file}`;
      return [specifier.replace("@optisphere", "."), { types: path.replace(/\.js$/, ".d.ts"), default: path }];
    }),
  );
}

function outsideDependencies(): Record<string, string> {
  const ranges = new Map<string, string>();
  for (const { manifest } of publishedPackages()) {
    for (const [name, range] of Object.entries({ ...manifest.dependencies, ...manifest.peerDependencies })) {
      if (range.startsWith("workspace:")) continue;
      const other = ranges.get(name) ?? range;
      if (other !== range) {
        throw new Error(`${manifest.name} wants ${name} ${range} and another package wants ${other}. Make them agree.`);
      }
      ranges.set(name, range);
    }
  }
  return Object.fromEntries([...ranges].sort(([a], [b]) => a.localeCompare(b, "en")));
}
