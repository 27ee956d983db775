// Packs the built packages and the bundle into release/. It publishes nothing.
import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeBundle } from "./bundle.js";
import { removeStaleFiles } from "./stale-files.js";
import { publishedPackages, RELEASE_FOLDER, ROOT } from "./workspace.js";

const packages = publishedPackages();
rmSync(RELEASE_FOLDER, { recursive: true, force: true });
mkdirSync(RELEASE_FOLDER);
packages.forEach(removeStaleFiles);
// Unlike npm, pnpm turns `workspace:*` into a version, and adds the root's licence.
const filters = packages.map(({ manifest }) => `--filter ${manifest.name}`).join(" ");
execSync(`npx -y pnpm@10.34.9 ${filters} pack --pack-destination "${RELEASE_FOLDER}"`, { cwd: ROOT, encoding: "utf8" });
await writeBundle(RELEASE_FOLDER);

for (const file of readdirSync(RELEASE_FOLDER)) {
  const kilobytes = Math.round(statSync(join(RELEASE_FOLDER, file)).size / 1000);
  console.log(`${String(kilobytes).padStart(5)} kB  release/${file}`);
}
