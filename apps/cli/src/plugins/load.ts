import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { BUILT_IN_BACKENDS } from "../backends.js";
import { errorAt } from "../errors.js";
import { BUILT_IN_PLACEMENTS } from "../options/grid.js";
import { BUILT_IN_PRIORS } from "../options/priors.js";
import type { Plugin } from "../plugin.js";
import { checkPlugin } from "./check.js";
import { checkedFormat } from "./checked-format.js";

/** The lists whose entries go by name, with the names that are taken without any plug-in. */
const NAMED = [
  ["commands", "command", ["help"]],
  ["formats", "format", []],
  ["placements", "placement", BUILT_IN_PLACEMENTS],
  ["priors", "prior", BUILT_IN_PRIORS.map(({ name }) => name)],
  ["backends", "back end", BUILT_IN_BACKENDS],
] as const;

/** The modules at `paths`, checked. They may not repeat a name of each other's, or of `builtIn`. */
export async function loadPlugins(paths: readonly string[], builtIn: readonly Plugin[]): Promise<Plugin[]> {
  const loaded: Plugin[] = [];
  for (const path of new Set(paths)) {
    try {
      if (!statSync(path).isFile()) throw new Error("It is not a file. Give the path of a JavaScript module.");
      const plugin = checkPlugin(await import(pathToFileURL(path).href));
      loaded.push({ ...plugin, formats: plugin.formats.map(checkedFormat) });
      requireDistinctNames([...builtIn, ...loaded]);
    } catch (error) {
      throw errorAt(`Cannot load the plug-in ${path}`, error);
    }
  }
  return loaded;
}

function requireDistinctNames(plugins: readonly Plugin[]): void {
  for (const [list, noun, taken] of NAMED) {
    const names = [...taken, ...plugins.flatMap((plugin) => plugin[list]?.map(({ name }) => name) ?? [])];
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated !== undefined) throw new Error(`There is already a ${noun} named ${repeated}. Choose another name.`);
  }
}
