import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { race, timing } from "../comparison.js";
import { formatFigure } from "../table.js";
import type { Section, SectionContext } from "./section.js";

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

function smallestBundle(): Uint8Array {
  const contents = `export { createTransform } from "@optisphere/sht-core"; export { optimalGrid } from "@optisphere/sampling";`;
  const stdin = { contents, resolveDir: pathOf(".") };
  return buildSync({ stdin, tsconfigRaw: {}, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0]
    .contents;
}

async function report({ full }: SectionContext): Promise<string[]> {
  const commands = [
    [pathOf("../../../cli/dist/main.js"), "grid", "4"],
    ["-e", "0"],
  ];
  const runs = commands.map((args) => timing(() => execFileSync(process.execPath, args, { stdio: "ignore" })));
  const [ours, bare] = await race(runs, full);
  const bundle = smallestBundle();
  const [plain, zipped] = [bundle, gzipSync(bundle)].map(({ length }) => formatFigure(length / 1e3));
  return [
    `\`optisphere grid 4\` takes ${formatFigure(ours)} ms, or ${formatFigure(ours / bare)} times as long as \`node -e 0\`.`,
    `esbuild's minified bundle of \`createTransform\` and \`optimalGrid\` is ${plain} kB, or ${zipped} kB with gzip.`,
  ];
}

export const startUpSection: Section = {
  name: "start-up",
  title: "Start-up and download",
  bandLimits: [],
  run: report,
};
