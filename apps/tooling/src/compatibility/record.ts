// Records what a release promises: npm run record-release -- BUILT_CHECKOUT NAME
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { recordCommands } from "./record-commands.js";
import { recordExports } from "./record-exports.js";
import { recordFiles } from "./record-files.js";
import { RECORDS } from "./records.js";

const [checkout, name] = process.argv.slice(2);
if (!checkout || !/^\w[\w.-]*$/.test(name ?? "")) {
  throw new Error("Give the folder of a built checkout of the release, and a name such as its commit.");
}
const release = resolve(process.env.INIT_CWD ?? ".", checkout);
const folder = join(RECORDS, name);

/** JSON with a line for each item, which is both short and easy to compare. */
const itemLines = (items: readonly unknown[]): string =>
  `[\n${items.map((item) => JSON.stringify(item)).join(",\n")}\n]\n`;

const declarations = recordExports(release);
rmSync(folder, { recursive: true, force: true });
mkdirSync(join(folder, "files"), { recursive: true });
writeFileSync(join(folder, "exports.d.ts"), declarations);
writeFileSync(join(folder, "commands.json"), itemLines(await recordCommands(release)));
writeFileSync(join(folder, "files.json"), itemLines(await recordFiles(release, join(folder, "files"))));
