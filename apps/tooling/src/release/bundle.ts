import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";
import { cli, type Entry, publicEntries, ROOT } from "./workspace.js";

export const BUNDLE_NAME = "optisphere.js";

/** SOFA and netCDF are left out, as h5wasm is many times the size of all the rest, and so is the native back end. */
export function bundledEntries(): Entry[] {
  return publicEntries().filter(({ specifier }) => !/\/(sofa|netcdf|native)$/.test(specifier));
}

/** The workflows share names such as `fit` with the other libraries, so the bundle has them in one object. */
export const isWorkflows = ({ owner }: Entry): boolean => owner.shortName === "workflows";

function entrySource(): string {
  const pathOf = ({ owner, file }: Entry): string => JSON.stringify(join(owner.folder, "dist", file));
  const entries = bundledEntries();
  const workflows = entries.filter(isWorkflows);
  return [
    ...entries.filter((entry) => !isWorkflows(entry)).map((entry) => `export * from ${pathOf(entry)};`),
    ...workflows.map((entry, i) => `import * as part${i} from ${pathOf(entry)};`),
    `export const workflows = { ${workflows.map((_, i) => `...part${i}`).join(", ")} };`,
  ].join("\n");
}

/** Writes the built libraries into `folder` as one ES module with no imports, which ends with every licence. */
export async function writeBundle(folder: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: entrySource(), resolveDir: ROOT },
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
