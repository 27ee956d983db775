// Brings the root's package.json in step with the published packages.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { repeatedFields } from "./root-manifest.js";
import { ROOT, readManifest } from "./workspace.js";

const manifest = { ...readManifest(ROOT), ...repeatedFields() };
writeFileSync(join(ROOT, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
