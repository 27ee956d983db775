// Draws the pictures in docs/planets.md. OPTISPHERE_DATA is the folder of the public files.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FIGURES = {
  geoid: { model: ["EGM2008_20.gfc", "--quantity", "geoid"], look: ["--label", "Geoid height (m)"] },
  magnetic: {
    model: ["IGRF14.shc", "--epoch", "2025", "--quantity", "magnetic", "--altitude", "0"],
    look: ["--signal", "down", "--label", "Downward field (nT)"],
  },
};

const folder = process.env.OPTISPHERE_DATA;
if (!folder) throw new Error("Set OPTISPHERE_DATA to the folder of the files in docs/example-data.md.");
const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const run = (...words: string[]): unknown =>
  execFileSync(process.execPath, [pathOf("../dist/main.js"), ...words], { stdio: "inherit", cwd: folder });

const scratch = mkdtempSync(join(tmpdir(), "optisphere-"));
const map = join(scratch, "map.csv");
for (const [name, { model, look }] of Object.entries(FIGURES)) {
  run("evaluate", ...model, "--step", "2", "-o", map);
  const output = pathOf(`../../../docs/figures/planets-${name}.png`);
  run("plot", map, ...look, "--coastlines", "--colour-map", "blue-red", "--width", "560", "-o", output);
}
rmSync(scratch, { recursive: true });
