import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const RELEASE_FOLDER = join(ROOT, "release");

export interface ExportTarget {
  types: string;
  default: string;
}

export interface Manifest {
  name: string;
  version: string;
  exports?: Record<string, ExportTarget>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface Package {
  /** The name without its scope, such as `sht-core`. */
  shortName: string;
  folder: string;
  manifest: Manifest;
}

/** One importable module of a library. */
export interface Entry {
  /** Such as `@optisphere/formats/fits`. */
  specifier: string;
  owner: Package;
  /** The compiled file, from the package's dist folder. */
  file: string;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function readPackage(folder: string): Package {
  return { shortName: basename(folder), folder, manifest: readManifest(folder) };
}

export function libraries(root: string = ROOT): Package[] {
  return readdirSync(join(root, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => readPackage(join(root, "packages", entry.name)));
}

export function cli(): Package {
  return readPackage(join(ROOT, "apps/cli"));
}

export function publishedPackages(): Package[] {
  return [...libraries(), cli()];
}

export function allEntries(root: string = ROOT): Entry[] {
  return libraries(root).flatMap((owner) =>
    Object.entries(owner.manifest.exports ?? {}).map(([subpath, target]) => ({
      specifier: owner.manifest.name + subpath.slice(1),
      owner,
      file: target.default.replace("./dist/", ""),
    })),
  );
}

/** The entries for users: an `engine` or `shared` entry serves only our own packages. */
export function publicEntries(root: string = ROOT): Entry[] {
  return allEntries(root).filter(({ specifier }) => !/\/(engine|shared)$/.test(specifier));
}

/** The file that an entry is compiled from. */
export function sourceOf({ owner, file }: Entry): string {
  return join(owner.folder, "src", file.replace(/\.js$/, ".ts"));
}

export function tarballOf({ shortName, manifest }: Package): string {
  return join(RELEASE_FOLDER, `optisphere-${shortName}-${manifest.version}.tgz`);
}
