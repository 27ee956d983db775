import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readNifti, readVoxels } from "@optisphere/formats/nifti";
import { expect, test } from "vitest";
import { niftiFile } from "../../../packages/formats/test/nifti-files.js";
import { cli, notes, refusal, scratch, table } from "./harness.js";

/** The image's axes run along the scanner's y, z and x. The determinant is positive, so bvecs have x reversed. */
const srow = [0, 0, 3, 5, 2, 0, 0, 6, 0, 2, 0, 7];
const image = (values) => niftiFile({ shape: [3, 1, 1, values.length / 3], values, type: "float64", srow });
const voxel = async (path, index = 0) => [...readVoxels(await readNifti([readFileSync(path)]), [index])];
const near = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));

/** A fibre along (0.6, 0.8, 0) in the frame of the bvecs, a voxel with NaN, and one outside the mask. */
function scan(b0 = 0) {
  const path = scratch();
  const bvecs = Array.from({ length: 40 }, (_, i) => {
    const z = 1 - (i + 0.5) / 40;
    return [Math.sqrt(1 - z * z) * Math.cos(2.4 * i), Math.sqrt(1 - z * z) * Math.sin(2.4 * i), z];
  });
  const signal = [...bvecs.map(([x, y]) => 80 * Math.exp(-0.4 - (0.6 * x + 0.8 * y) ** 2)), 80];
  writeFileSync(path("dwi.nii"), image(signal.flatMap((value) => [value, Number.NaN, value])));
  writeFileSync(path("mask.nii"), image([1, 1, 0]));
  writeFileSync(path("bvecs"), [...bvecs, [1, 0, 0]].map((row) => row.join(" ")).join("\n"));
  writeFileSync(path("bvals"), [...bvecs.map(() => 1000), b0].join(" "));
  const files = `--bvecs ${path("bvecs")} --bvals ${path("bvals")} --mask ${path("mask.nii")} -o ${path("odf.nii")}`;
  return { path, odf: `dwi odf ${path("dwi.nii")} ${files}` };
}

test.each([
  ["--method csa", [0, -0.6, 0.8]],
  ["--method q-ball --regularization auto", [0, -0.6, 0.8]],
  ["--to descoteaux-legacy", [0.6, 0.8, 0]],
])("dwi odf %s gives the fibre in the frame of its basis", async (flags, axis) => {
  const { path, odf } = scan();
  const said = await notes(`${odf} ${flags} --peaks ${path("peaks.nii")} --gfa ${path("gfa.nii")} --max-peaks 2`);
  expect(said).toMatch(/1 of 2 voxels hold NaN.*lmax 6/s);
  const [x, y, z, ...second] = await voxel(path("peaks.nii"));
  expect(Math.abs(x * axis[0] + y * axis[1] + z * axis[2]) / Math.hypot(x, y, z)).toBeGreaterThan(Math.cos(0.02));
  expect(second).toEqual([0, 0, 0]);
  expect([await voxel(path("gfa.nii"), 1), await voxel(path("gfa.nii"), 2)]).toEqual([[Number.NaN], [0]]);
});

test("dwi odf refuses what it cannot do, and writes nothing", async () => {
  const { path, odf } = scan();
  expect(await refusal(scan(1000).odf)).toMatch(/needs the signal at b = 0/);
  expect(await refusal(`${odf} --gfa ${path("odf.nii")}`)).toMatch(/file of their own/);
  expect(await refusal(`${odf} --peaks ${path("peaks.csv")}`)).toMatch(/Give --peaks a name/);
  expect(await refusal(`${odf} --max-peaks 2`)).toMatch(/need --peaks/);
  expect(await refusal(`${odf} --lmax 8 --regularization 0`)).toMatch(/--lmax 6/);
  expect(existsSync(path("odf.nii"))).toBe(false);
  expect(await notes(`${odf} --lmax 8`)).toMatch(/45 coefficients outnumber the 40 directions/);
});

/** In MRtrix3's basis the six coefficients go with 1, xy, −yz, 3z² − 1, −xz and x² − y². */
function coefficients() {
  const path = scratch();
  writeFileSync(path("sh.nii"), image([1, 2, 0, 0, 3, 0].flatMap((value) => [value, 3 * value, 100 * value])));
  writeFileSync(path("mask.nii"), image([1, 1, 0]));
  return { path, input: `${path("sh.nii")} --from mrtrix --mask ${path("mask.nii")}` };
}

test("filter weights each degree within the mask, and pads without weights", async () => {
  const { path, input } = coefficients();
  writeFileSync(path("w.csv"), "l,weight\n0,2\n2,0.5\n");
  await notes(`filter ${input} --fwhm 30 --weights ${path("w.csv")} --lmax 4 -o ${path("out.nii")}`);
  const factor = 0.5 * Math.exp((-3 * (Math.PI / 6) ** 2) / (8 * Math.LN2));
  expect(await voxel(path("out.nii"))).toEqual(near([2, 2 * factor, 0, 0, 3 * factor, ...Array(10).fill(0)]));
  expect(await voxel(path("out.nii"), 2)).toEqual(Array(15).fill(0));
});

test("rotate turns x to y, or back", async () => {
  const { path, input } = coefficients();
  for (const [flag, sign] of [
    ["", 1],
    [" --inverse", -1],
  ]) {
    await notes(`rotate ${input} --phi 90${flag} -o ${path("out.nii")}`);
    expect(await voxel(path("out.nii"))).toEqual(near([1, -2, 3 * sign, 0, 0, 0]));
  }
});

test("spectrum gives an image, or the mean over the mask", async () => {
  const { path, input } = coefficients();
  await notes(`spectrum ${input} -o ${path("out.nii")}`);
  expect(await voxel(path("out.nii"))).toEqual(near([1, 13 / 5]));
  const { stdout } = await cli(`spectrum ${input} --normalization energy`);
  expect(table(stdout).rows.flat()).toEqual(near([0, 5, 1, 0, 2, 65]));
  expect(await refusal(`spectrum ${input} --cross`)).toMatch(/no cross spectra/);
});
