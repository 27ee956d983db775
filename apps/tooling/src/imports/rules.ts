import { posix } from "node:path";
import ts from "typescript";

/** The checks and array helpers: an entry of `legendre` that stands above the rest of it. */
const SHARED = "packages/legendre/src/shared";

/** A folder imports only from the rows above its own. */
const ORDER: readonly (readonly string[])[] = [
  [SHARED],
  ["packages/legendre"],
  ["packages/sampling", "packages/spectral"],
  ["packages/sht-core"],
  ["packages/native"],
  ["packages/spin-sht"],
  ["packages/compressed-sensing", "packages/estimation"],
  ["packages/acoustics", "packages/diffusion", "packages/potential"],
  ["packages/formats", "packages/plot"],
  ["packages/workflows"],
  ["apps/tooling"],
  ["apps/bench"],
  ["apps/cli", "apps/docs"],
];

/** Paths are from the root of the repository. */
export interface Sources {
  /** The text of each file. */
  files: ReadonlyMap<string, string>;
  /** The file behind each entry, such as `@optisphere/formats/fits`. */
  entries: ReadonlyMap<string, string>;
}

const workspaceOf = (path: string): string => path.split("/").slice(0, 2).join("/");
const layerOf = (path: string): string =>
  path.startsWith(`${SHARED}/`) || path === `${SHARED}.ts` ? SHARED : workspaceOf(path);
const rowOf = (path: string): number => ORDER.findIndex((row) => row.includes(layerOf(path)));

/** Static, dynamic and type-only imports alike. */
function specifiersIn(path: string, text: string): string[] {
  const scripts = path.endsWith(".vue") ? (text.match(/(?<=<script\b.*>$)[\s\S]*?(?=<\/script>)/gm) ?? []) : [text];
  return scripts.flatMap((script) => ts.preProcessFile(script).importedFiles.map(({ fileName }) => fileName));
}

function resolve(importer: string, specifier: string, { files, entries }: Sources): string | undefined {
  if (!specifier.startsWith(".")) return entries.get(specifier);
  const path = posix.join(posix.dirname(importer), specifier);
  return [path.replace(/\.js$/, ".ts"), `${path}.ts`, `${path}/index.ts`].find((file) => files.has(file)) ?? path;
}

function objection(importer: string, specifier: string, target: string | undefined): string | undefined {
  if (target === undefined) return specifier.startsWith("@optisphere/") ? "which is no entry" : undefined;
  const isOutside = workspaceOf(target) !== workspaceOf(importer);
  if (isOutside && specifier.startsWith(".") && target.startsWith("packages/")) {
    return "past that package's entries";
  }
  if (layerOf(target) !== layerOf(importer) && rowOf(target) >= rowOf(importer)) return "against the order of packages";
  return undefined;
}

/** The shortest way from a file back to itself, by a breadth-first search. */
function cycleThrough(start: string, imports: ReadonlyMap<string, readonly string[]>): string[] | undefined {
  const routes = new Map([[start, [start]]]);
  for (const [file, route] of routes) {
    for (const next of imports.get(file) ?? []) {
      if (next === start) return [...route, start];
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return undefined;
}

/** Every import against the order or past an entry, and enough cycles to name each file that is in one. */
export function importProblems(sources: Sources): string[] {
  const problems = new Set<string>();
  const imports = new Map<string, string[]>();
  for (const [file, text] of sources.files) {
    if (rowOf(file) < 0) problems.add(`${layerOf(file)} has no place in ORDER, in apps/tooling/src/imports/rules.ts`);
    const targets = specifiersIn(file, text).flatMap((specifier) => {
      const target = resolve(file, specifier, sources);
      const reason = objection(file, specifier, target);
      if (reason) problems.add(`${file} imports ${specifier}, ${reason}`);
      return target ?? [];
    });
    imports.set(file, targets);
  }
  const named = new Set<string>();
  for (const file of imports.keys()) {
    const cycle = named.has(file) ? undefined : cycleThrough(file, imports);
    if (!cycle) continue;
    problems.add(`Cycle: ${cycle.join(" → ")}`);
    for (const member of cycle) named.add(member);
  }
  return [...problems];
}
