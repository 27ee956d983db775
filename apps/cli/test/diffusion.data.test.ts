import { expect, test } from "vitest";
import { cli, output, publicFile, scratch, table } from "./harness.js";

const scan = publicFile("small_64D");

test("gradient tables transposed or holding NaN", async () => {
  const result = scratch()("sh.nii");
  const files = [`${scan}.nii`, "--bvecs", `${scan}.bvec`, "--bvals", `${scan}.bval`];
  const { stderr } = await cli(["fit", ...files, "--lmax", "4", "--frame", "bvecs", "-o", result]);
  expect(stderr).toMatch(/64 directions at b = 994\. Set aside 1 b = 0 volume\./);
  const { rows } = table(await output(`convert ${result} --voxel 5,5,5`));
  const first = rows.filter(([l]) => l === 0 || l === 2).map((row) => row[2]);
  // Float32 has steps of 3e-5 near 280.
  const expected = [280.04665, -10.32525, -43.80962, 33.9622, -12.55281, -24.80649];
  expect(first).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

test("inspect describes all three files", async () => {
  expect(await output(["inspect", `${scan}.nii`])).toMatch(/NIfTI-1, 10 × 10 × 10 voxels, 65 volumes/);
  expect(await output(["inspect", `${scan}.bval`])).toMatch(/b = 994 \(64 volumes\)/);
  expect((await cli(["inspect", `${scan}.bvec`])).stdout).toMatch(/65, of which 1 with a zero or NaN vector/);
});
