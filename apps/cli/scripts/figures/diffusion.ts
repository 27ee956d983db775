// The pictures of docs/diffusion-mri.md.
import { createReadStream } from "node:fs";
import {
  assessDirections,
  createAmplitudeMap,
  createAnisotropyMap,
  createOdfFit,
  createPeakMap,
  designScheme,
} from "@optisphere/diffusion";
import { chooseShell, fslGradients, readBvals, readBvecs } from "@optisphere/formats";
import { readNifti, readVoxels } from "@optisphere/formats/nifti";
import { drawChart, type Picture, type Point, type Shape } from "@optisphere/plot";
import { antipodalGrid, gridPoints, pointsOfVectors, vectorsOfPoints } from "@optisphere/sampling";
import { FIGURE_WIDTH } from "../../../bench/src/experiments/part.js";
import { dataFile, type Figures, once } from "./figure.js";

const SLICE = 5;
const CELL = 32;
const OUTLINE_POINTS = 72;
const BAND_LIMIT = { bandLimit: 5 };

const open = (ending: string): AsyncIterable<Uint8Array> => createReadStream(dataFile(`small_64D.${ending}`));

const colour = (...shares: number[]): string =>
  `#${shares
    .map((share) =>
      Math.round(255 * Math.abs(share))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;

/** One slice of small_64D, as the three images of `dwi odf`. */
async function slicePictures(): Promise<Record<"odf" | "gfa" | "peaks", Picture>> {
  // The scan's determinant is negative, so its bvecs lie along the image's axes, as the pictures do.
  const shell = chooseShell(fslGradients(await readBvecs(open("bvec")), await readBvals(open("bval"))));
  const scan = await readNifti(open("nii"), { volumes: () => [0, ...shell.volumes] });
  const [columns, rows] = scan.header.geometry.size;
  const circle = Array.from({ length: OUTLINE_POINTS }, (_, i): [number, number, number] => {
    const angle = (2 * Math.PI * i) / OUTLINE_POINTS;
    return [Math.cos(angle), Math.sin(angle), 0];
  });
  const fit = createOdfFit(shell.directions, { ...BAND_LIMIT, b0Volumes: 1 });
  const inPlane = createAmplitudeMap(pointsOfVectors(circle), BAND_LIMIT);
  const anisotropy = createAnisotropyMap(BAND_LIMIT);
  const peakMap = createPeakMap(BAND_LIMIT);

  const figures: Record<"odf" | "gfa" | "peaks", Shape[]> = { odf: [], gfa: [], peaks: [] };
  for (let index = 0; index < columns * rows; index++) {
    const [i, j] = [index % columns, Math.floor(index / columns)];
    const at = (x: number, y: number): Point => [CELL * (i + (1 + x) / 2), CELL * (rows - j - (1 + y) / 2)];
    const square = (grey: number): Shape => ({
      kind: "path",
      lines: [[at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)]],
      fill: colour(grey, grey, grey),
    });
    const odf = fit.apply(readVoxels(scan, [SLICE * columns * rows + index]));
    const [gfa] = anisotropy.apply(odf);
    const peaks = peakMap.apply(odf);
    const highest = Math.hypot(...peaks.subarray(0, 3));
    const radii = inPlane.apply(odf).map((value) => Math.max(value, 0) / highest);
    const outline = circle.map(([x, y], n) => at(radii[n] * x, radii[n] * y));
    figures.gfa.push(square(gfa));
    figures.odf.push(square(1), { kind: "path", lines: [outline], fill: "#2f6f9f" });
    figures.peaks.push(square(1));
    for (let first = peaks.length - 3; first >= 0; first -= 3) {
      const [x, y, z] = peaks.subarray(first, first + 3);
      const height = Math.hypot(x, y, z);
      if (height === 0) continue;
      const scale = gfa / highest;
      const stroke = colour(x / height, y / height, z / height);
      const line = [at(-scale * x, -scale * y), at(scale * x, scale * y)];
      figures.peaks.push({ kind: "path", lines: [line], stroke, strokeWidth: 2.5 });
    }
  }

  const pictureOf = (shapes: Shape[]): Picture => ({ width: CELL * columns, height: CELL * rows, shapes });
  return { odf: pictureOf(figures.odf), gfa: pictureOf(figures.gfa), peaks: pictureOf(figures.peaks) };
}

/** How well each beginning of a table serves a fit. */
function interruptedScan(): Picture {
  const [directions, lmax, coefficients] = [45, 4, 15];
  const tables = {
    "dwi scheme": designScheme([{ bValue: 3000, directions }], { b0Volumes: 0 }).vectors,
    "grid --antipodal": vectorsOfPoints(gridPoints(antipodalGrid(9))),
  };
  const counts = Array.from({ length: directions - coefficients + 1 }, (_, i) => coefficients + i);
  const series = Object.entries(tables).map(([name, vectors]) => {
    const y = counts.map((count) => {
      const { conditions } = assessDirections(pointsOfVectors(vectors.slice(0, count)));
      return conditions.find((found) => found.lmax === lmax)?.condition ?? Infinity;
    });
    console.log(`${name}: ${y[counts.indexOf(Math.floor(directions / 2))].toFixed(2)} for the first half`);
    return { name, x: counts, y, style: "line-dots" as const };
  });
  return drawChart(series, {
    title: `A scan of ${directions} directions that is stopped early`,
    x: { label: "Directions measured" },
    y: { label: `Condition number at lmax ${lmax}`, scale: "log" },
    width: FIGURE_WIDTH,
  });
}

const slice = once(slicePictures);

export const DIFFUSION: Figures = {
  "dwi-interrupted-scan.svg": interruptedScan,
  "dwi-odf.png": async () => (await slice()).odf,
  "dwi-gfa.png": async () => (await slice()).gfa,
  "dwi-peaks.png": async () => (await slice()).peaks,
};
