import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ROOT, readManifest } from "../release/workspace.js";
import { packageFolders } from "./pages.js";

/** An example may speak of values that it does not define. These complaints say so, or follow from it. */
export const UNDEFINED_NAME = /error TS(?:2304|2552|18004|7006):/;

/**
 * Each `@example` in the libraries' doc comments as a module, with imports for the functions that it names. They are
 * fragments, so they can be type-checked but not run.
 */
export async function docExamples(): Promise<{ name: string; code: string }[]> {
  const libraries = packageFolders().filter((folder) => folder.startsWith("packages/"));
  const exported = (await Promise.all(libraries.map(exportsOf))).flat();
  // The workflows share names such as `fit` with the other libraries, so only their own examples see them.
  const others = new Map(exported.filter(([, specifier]) => !specifier.startsWith("@optisphere/workflows")));
  const all = new Map(exported);
  const sources = libraries.flatMap((folder) =>
    readdirSync(join(ROOT, folder, "src"), { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => `${folder}/src/${path}`),
  );
  return sources.flatMap((path) => {
    const origins = path.startsWith("packages/workflows/") ? all : others;
    const comments = readFileSync(join(ROOT, path), "utf8").matchAll(/@example\b(.*?)(?=\*\/|\* @)/gs);
    return Array.from(comments, ([, comment], i) => {
      const code = comment.replace(/^ *\* ?/gm, "");
      return { name: `${path}-example-${i + 1}`, code: `${importsFor(code, origins)}\n${code}\nexport {};\n` };
    });
  });
}

/** Each value that a built package exports, with the specifier to import it from. */
async function exportsOf(folder: string): Promise<[string, string][]> {
  const manifest = readManifest(join(ROOT, folder));
  const found: [string, string][] = [];
  for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
    const entryPoints = [join(ROOT, folder, target.default)];
    const { metafile } = await build({ entryPoints, format: "esm", metafile: true, write: false });
    const names = Object.values(metafile.outputs).flatMap((output) => output.exports);
    for (const name of names) found.push([name, manifest.name + subpath.slice(1)]);
  }
  return found;
}

function importsFor(code: string, origins: Map<string, string>): string {
  if (/^import /m.test(code)) return "";
  return [...new Set(code.match(/\w+/g))]
    .filter((word) => origins.has(word) && !new RegExp(`(?:const|let|function) ${word}\\b`).test(code))
    .map((word) => `import { ${word} } from "${origins.get(word)}";`)
    .join(" ");
}
