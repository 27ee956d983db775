// Draws the pictures of the WMAP map in docs/polarisation.md. OPTISPHERE_DATA is the folder of the public files.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const folder = process.env.OPTISPHERE_DATA;
if (!folder) throw new Error("Set OPTISPHERE_DATA to the folder of the files in docs/example-data.md.");
const map = resolve(folder, "wmap_band_iqumap_r9_7yr_W_v4_udgraded32.fits");
const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "sky-figures-"));

function run(...words: string[]): void {
  execFileSync(process.execPath, [pathOf("../dist/main.js"), ...words], { cwd: scratch, stdio: "inherit" });
}

function draw(name: string, ...words: string[]): void {
  run("plot", ...words, "--width", "560", "-o", pathOf(`../../../docs/figures/sky-${name}.png`));
}

try {
  run("forward", map, "-o", "alm.fits");
  run("filter", "alm.fits", "--fwhm", "5", "-o", "smooth.fits");
  run("rotate", "smooth.fits", "--from-coords", "galactic", "--to-coords", "equatorial", "-o", "turned.fits");
  draw("spectra", "alm.fits", "--spectrum", "--title", "WMAP W band");
  draw("galactic", "smooth.fits", "--signal", "T", "--sky", "--title", "T, smoothed to 5°");
  draw("equatorial", "turned.fits", "--signal", "T", "--sky", "--title", "T, in the equatorial frame");
} finally {
  rmSync(scratch, { recursive: true });
}
