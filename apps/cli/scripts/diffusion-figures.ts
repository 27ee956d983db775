// Draws the pictures of docs/diffusion-mri.md from small_64D, which is in the folder OPTISPHERE_DATA.
import { createReadStream } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createAmplitudeMap, createAnisotropyMap, createOdfFit, createPeakMap } from "@optisphere/diffusion";
import { chooseShell, fslGradients, readBvals, readBvecs } from "@optisphere/formats";
import { readNifti, readVoxels } from "@optisphere/formats/nifti";
import { type Point, type Shape, toPng } from "@optisphere/plot";
import { pointsOfVectors } from "@optisphere/sampling";
import { DOCS } from "../../bench/src/page.js";

const SLICE = 5;
const CELL = 32;
const OUTLINE_POINTS = 72;
const BAND_LIMIT = { bandLimit: 5 };

const folder = process.env.OPTISPHERE_DATA;
if (!folder) throw new Error("Set OPTISPHERE_DATA to the folder of the files in docs/example-data.md.");
const open = (ending: string): AsyncIterable<Uint8Array> => createReadStream(join(folder, `small_64D.${ending}`));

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

const colour = (...shares: number[]): string =>
  `#${shares
    .map((share) =>
      Math.round(255 * Math.abs(share))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;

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

await mkdir(`${DOCS}/figures/diffusion`, { recursive: true });
for (const [name, shapes] of Object.entries(figures)) {
  const picture = { width: CELL * columns, height: CELL * rows, shapes };
  await writeFile(`${DOCS}/figures/diffusion/${name}.png`, await toPng(picture));
}
