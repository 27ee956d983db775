import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";
import { cli, type Entry, publicEntries, ROOT } from "./workspace.js";

export const BUNDLE_NAME = "optisphere.js";

/** SOFA is left out, as h5wasm is many times the size of all the rest, and so is the native back end. */
export function bundledEntries(): Entry[] {
  return publicEntries().filter(({ specifier }) => !/\/(sofa|native)$/.test(specifier));
}

/** Writes the built libraries into `folder` as one ES module with no imports, which ends with every licence. */
export async function writeBundle(folder: string): Promise<void> {
  const contents = bundledEntries()
    .map(({ owner, file }) => `export * from ${JSON.stringify(join(owner.folder, "dist", file))};`)
    .join("\n");
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    // The root's tsconfig would lead to the sources.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    write: false,
  });
  const { inputs } = Object.values(metafile.outputs)[0];
  const used = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  const notices = [
    `optisphere\n\n${readFileSync(join(ROOT, "LICENSE"), "utf8")}`,
    readFileSync(join(ROOT, "packages/plot/NOTICE.md"), "utf8"),
    ...noticesOf(used.map((file) => join(ROOT, file))),
  ];
  const head = `/*! optisphere ${cli().manifest.version}. Its licence, and those of what it includes, end this file. */`;
  const tail = `/*!\n${notices.join("\n\n=====\n\n").replaceAll("*/", "* /")}\n*/`;
  writeFileSync(join(folder, BUNDLE_NAME), `${head}\n${outputFiles[0].text}${tail}\n`);
}
