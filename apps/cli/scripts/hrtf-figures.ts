// Draws the pictures of the KEMAR set in docs/hrtf.md. OPTISPHERE_DATA is the folder of the public files.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FIGURES = {
  horizontal: ["--plane", "horizontal"],
  median: ["--plane", "median"],
  map: ["--frequency", "8000"],
};

const folder = process.env.OPTISPHERE_DATA;
if (!folder) throw new Error("Set OPTISPHERE_DATA to the folder of the files in docs/example-data.md.");
const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const plot = [pathOf("../dist/main.js"), "plot", join(folder, "MIT_KEMAR_normal_pinna.sofa"), "--width", "640"];
for (const [name, flags] of Object.entries(FIGURES)) {
  const output = pathOf(`../../../docs/figures/hrtf-${name}.png`);
  execFileSync(process.execPath, [...plot, ...flags, "-o", output], { stdio: "inherit" });
}
