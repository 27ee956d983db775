import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Where the C is, and what is made of it. */
export function addonFiles(): Record<"folder" | "binary" | "failure" | "worker" | "installer", string> {
  const folder = fileURLToPath(new URL("../addon", import.meta.url));
  const built = join(folder, "built", `${process.platform}-${process.arch}`);
  return {
    folder,
    binary: `${built}.node`,
    /** Why there is no binary. */
    failure: `${built}.txt`,
    worker: join(folder, "generated", "worker.mjs"),
    installer: fileURLToPath(new URL("install.js", import.meta.url)),
  };
}
