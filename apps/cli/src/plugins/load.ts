import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Context } from "../context.js";
import { errorAt } from "../errors.js";
import { BUILT_IN_PLACEMENTS } from "../placements.js";
import { checkedFormat } from "./checked-format.js";
import { checkPlugin, type Plugin } from "./plugin.js";

/** `context` with what each `--plugin` adds. They load before the flags are parsed, as they widen the choices. */
export async function withPlugins(context: Context, argv: readonly string[]): Promise<Context> {
  let extended = context;
  for (const path of new Set(pluginPaths(argv))) {
    try {
      if (!statSync(path).isFile()) throw new Error("It is not a file. Give the path of a JavaScript module.");
      extended = extend(extended, checkPlugin(await import(pathToFileURL(path).href)));
    } catch (error) {
      throw errorAt(`Cannot load the plug-in ${path}`, error);
    }
  }
  return extended;
}

function pluginPaths(argv: readonly string[]): string[] {
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  return flags.flatMap((flag, i) => {
    if (flags[i - 1] === "--plugin") return [flag];
    return flag.startsWith("--plugin=") ? [flag.slice("--plugin=".length)] : [];
  });
}

/** A plug-in's formats go first, so that one may take over an ending. */
function extend(context: Context, plugin: Plugin): Context {
  const formats = [...plugin.formats.map(checkedFormat), ...context.formats];
  const placements = [...context.placements, ...plugin.placements];
  const added = plugin.priors.map((prior) => ({
    name: prior.name,
    suits: prior.suits ?? "from a plug-in",
    create: () => prior,
  }));
  const priors = [...context.priors, ...added];
  requireDistinctNames("format", formats);
  requireDistinctNames("placement", [...BUILT_IN_PLACEMENTS, ...placements]);
  requireDistinctNames("prior", priors);
  return { ...context, formats, placements, priors };
}

function requireDistinctNames(kind: string, items: readonly { readonly name: string }[]): void {
  const names = items.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) throw new Error(`There is already a ${kind} named ${repeated}. Choose another name.`);
}
