import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A module that users import. */
export interface EntryPoint {
  /** What follows `from` in an import, such as `@optisphere/formats/fits`. */
  specifier: string;
  /** The specifier without its scope, which is also the path of its page under `api/`. */
  name: string;
  source: string;
  /** The description of its package. */
  description: string;
}

interface Manifest {
  name: string;
  description: string;
  exports: Record<string, unknown>;
}

const PACKAGES = fileURLToPath(new URL("../../../packages", import.meta.url));

// The first that a new user needs. Any other package follows them.
const LEADING = ["sampling", "sht-core", "spin-sht", "spectral"];

// What our packages share with each other, with no promise to users.
const INTERNAL_SUBPATHS = ["./engine", "./documents/engine", "./shared", "./package.json"];

/** The public modules of every package, as its `exports` lists them. */
export function entryPoints(): EntryPoint[] {
  return [...new Set([...LEADING, ...readdirSync(PACKAGES).sort()])].flatMap((folder) => {
    const manifest: Manifest = JSON.parse(readFileSync(join(PACKAGES, folder, "package.json"), "utf8"));
    return Object.keys(manifest.exports)
      .filter((subpath) => !INTERNAL_SUBPATHS.includes(subpath))
      .map((subpath) => ({
        specifier: manifest.name + subpath.slice(1),
        name: folder + subpath.slice(1),
        source: join(PACKAGES, folder, "src", `${subpath === "." ? "index" : subpath}.ts`),
        description: manifest.description,
      }));
  });
}
