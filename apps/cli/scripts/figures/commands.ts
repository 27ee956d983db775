// The pictures that the pages' own commands draw.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FIGURE_WIDTH } from "../../../bench/src/experiments/part.js";
import { dataFile, type Figures } from "./figure.js";

const MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));

/** The public files, by the short names that the commands below use. */
const DATA = {
  "kemar.sofa": "MIT_KEMAR_normal_pinna.sofa",
  "topography.msl": "srtmp300.msl",
  "egm.gfc": "EGM2008_20.gfc",
  "igrf.shc": "IGRF14.shc",
  "wmap.fits": "wmap_band_iqumap_r9_7yr_W_v4_udgraded32.fits",
  "masked.fits": "wmap_band_iqumap_r9_7yr_W_v4_udgraded32_masked.fits",
};

const wordsOf = (command: string): string[] =>
  Array.from(command.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);

/** Runs some commands in an empty folder. The last is a `plot`, whose picture is the result. */
function drawnBy(...commands: string[]): () => string {
  const plot = `${commands.at(-1)} --width ${FIGURE_WIDTH} -o figure.svg`;
  const runs = [...commands.slice(0, -1), plot].map(wordsOf);
  return () => {
    const cwd = mkdtempSync(join(tmpdir(), "optisphere-figure-"));
    try {
      for (const [name, file] of Object.entries(DATA)) {
        if (runs.flat().includes(name)) copyFileSync(dataFile(file), join(cwd, name));
      }
      for (const words of runs) execFileSync(process.execPath, [MAIN, ...words], { cwd, stdio: "inherit" });
      return readFileSync(join(cwd, "figure.svg"), "utf8");
    } finally {
      rmSync(cwd, { recursive: true });
    }
  };
}

const EARTH = "--coastlines --colour-map blue-red";
const SMOOTH_SKY = "filter wmap.fits --fwhm 5 -o smooth.fits";

export const COMMANDS: Figures = {
  "free-points.svg": drawnBy("design 12 -o free.csv", "plot free.csv"),
  "free-points-range.svg": drawnBy("design 12 --theta-range 0,130deg -o rig.csv", "plot rig.csv"),
  "globes.svg": drawnBy(`plot topography.msl --from 4pi ${EARTH} --centre 50deg,20deg --label 'Height (m)'`),
  "data-kemar.svg": drawnBy("plot kemar.sofa --points --title 'The directions of MIT KEMAR'"),
  "data-masked.svg": drawnBy("plot masked.fits --signal T --sky-frame galactic --title 'The masked WMAP map'"),
  "hrtf-horizontal.svg": drawnBy("plot kemar.sofa --plane horizontal"),
  "hrtf-median.svg": drawnBy("plot kemar.sofa --plane median"),
  "hrtf-map.svg": drawnBy("plot kemar.sofa --frequency 8000"),
  "planets-geoid.svg": drawnBy(
    "evaluate egm.gfc --quantity geoid --step 2 -o geoid.csv",
    `plot geoid.csv ${EARTH} --label 'Geoid height (m)'`,
  ),
  "planets-magnetic.svg": drawnBy(
    "evaluate igrf.shc --epoch 2025 --quantity magnetic --altitude 0 --step 2 -o field.csv",
    `plot field.csv --signal down ${EARTH} --label 'Downward field (nT)'`,
  ),
  "sky-spectra.svg": drawnBy("plot wmap.fits --spectrum --title 'WMAP W band'"),
  "sky-galactic.svg": drawnBy(SMOOTH_SKY, "plot smooth.fits --signal T --sky-frame galactic"),
  "sky-equatorial.svg": drawnBy(
    SMOOTH_SKY,
    "rotate smooth.fits --from-coords galactic --to-coords equatorial -o turned.fits",
    "plot turned.fits --signal T",
  ),
};
