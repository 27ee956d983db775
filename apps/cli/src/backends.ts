// The one place where the back end is chosen.
import type { BackendChoice } from "@optisphere/sht-core";
import type { Flag, Plugins } from "./plugin.js";

/** What `--backend` names without a plug-in. */
export const BUILT_IN_BACKENDS = ["auto", "simd", "portable"] as const;

/** `--backend NAME`, which every command takes. */
export function backendFlag({ backends }: Plugins): Flag {
  return {
    syntax: "--backend <name>",
    help: "what runs the transforms: by default the fastest that works here; simd is WebAssembly, portable JavaScript",
    choices: [...BUILT_IN_BACKENDS, ...backends.map(({ name }) => name)],
  };
}

/** The back end for one of the choices of {@link backendFlag}. For `auto` the libraries take their fastest. */
export async function backendNamed({ backends }: Plugins, name = "auto"): Promise<BackendChoice | undefined> {
  if (name === "auto") return undefined;
  return name === "simd" || name === "portable" ? name : backends.find((backend) => backend.name === name);
}
