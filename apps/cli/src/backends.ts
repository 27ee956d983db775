// The one place where the back end is chosen.
import { type NativeBackend, nativeBackend } from "@optisphere/native";
import type { BackendChoice } from "@optisphere/sht-core";
import type { Flag, Plugins } from "./plugin.js";

/** What `--backend` names without a plug-in. */
export const BUILT_IN_BACKENDS = ["auto", "native", "simd", "portable"] as const;

/** `--backend NAME`, which every command takes. */
export function backendFlag({ backends }: Plugins): Flag {
  return {
    syntax: "--backend <name>",
    help: "what runs the transforms: by default the fastest that works here; native is machine code, simd WebAssembly, portable JavaScript",
    choices: [...BUILT_IN_BACKENDS, ...backends.map(({ name }) => name)],
  };
}

/** The back end for one of the choices of {@link backendFlag}. Undefined leaves the libraries to take their fastest. */
export function backendNamed({ backends }: Plugins, name = "auto"): BackendChoice | undefined {
  if (name === "simd" || name === "portable") return name;
  if (name !== "auto" && name !== "native") return backends.find((backend) => backend.name === name);
  try {
    return nativeBackend();
  } catch (error) {
    if (name === "native") throw error;
    return undefined;
  }
}

/** A back end in words. */
export async function describeBackend(choice: BackendChoice | undefined): Promise<string> {
  const backend =
    typeof choice === "object" ? choice : (await import("@optisphere/sht-core/engine")).chooseBackend(choice);
  if (backend.name === "native") return `native code (${(backend as NativeBackend).instructions})`;
  return { simd: "WebAssembly SIMD", portable: "portable JavaScript" }[backend.name] ?? backend.name;
}
