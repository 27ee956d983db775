import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { notes, scratch } from "./harness.js";
import { python, tool } from "./peers.js";

const mrtrix = (command) => tool(...command.split(" "), "-quiet", "-force");

/** Both sides round to float32, whose steps are 1.2e-7, and so do the affines that the frames come from. */
const FLOAT32 = 2e-6;

/** Checks with nibabel that pairs of images have the same affine and values. */
function expectSame(path, ...pairs) {
  const gaps = python(
    `
    import nibabel as nib, numpy as np
    def gap(one, other):
        a, b = (nib.as_closest_canonical(nib.load(name)) for name in (one, other))
        assert a.shape == b.shape and np.allclose(a.affine, b.affine, atol=1e-4), (one, other)
        return np.abs(a.get_fdata() - b.get_fdata()).max() / np.abs(b.get_fdata()).max()
    emit([gap(*pair) for pair in zip(args[::2], args[1::2])])`,
    ...pairs.flat().map((name) => path(name)),
  );
  for (const [i, gap] of gaps.entries()) expect(gap, String(pairs[i])).toBeLessThan(FLOAT32);
}

function small64(path) {
  for (const end of ["nii", "bval"])
    copyFileSync(join(process.env.OPTISPHERE_DATA, `small_64D.${end}`), path(`dwi.${end}`));
  // MRtrix3 3.0.3 gets the table without its NaN.
  const bvecs = join(process.env.OPTISPHERE_DATA, "small_64D.bvec");
  python("import numpy as np; np.savetxt(args[1], np.nan_to_num(np.loadtxt(args[0])).T)", bvecs, path("dwi.bvec"));
}

/** Noise on the grid of lmax 6, in an oblique image with a positive determinant, big-endian and scaled. */
const synthetic = (form) => async (path) => {
  await notes(`grid 7 --antipodal --b0-volumes 2 --b-value 2000 -o ${path("dwi.bvec")}`);
  python(
    `
    import nibabel as nib, numpy as np
    from nibabel.eulerangles import euler2mat
    axes = euler2mat(0.9, -0.5, 0.3) @ np.diag([1.5, 2, 3])
    if args[1] == "sheared": axes[:, 1] += 0.1 * axes[:, 0]
    kind = nib.Nifti2Image if args[1] == "qform" else nib.Nifti1Image
    image = kind(np.random.default_rng(1).uniform(1, 9, (4, 3, 2, 30)), None, kind.header_class(endianness=">"))
    image.set_data_dtype(">i2")
    image.header.set_zooms([*np.linalg.norm(axes, axis=0), 1])
    (image.set_qform if args[1] == "qform" else image.set_sform)(nib.affines.from_matvec(axes, [5, -6, 7]), 1)
    nib.save(image, args[0])`,
    path("dwi.nii"),
    form,
  );
};

const fsl = (path) => `${path("dwi.nii")} --bvecs ${path("dwi.bvec")} --bvals ${path("dwi.bval")}`;

describe.each([
  ["small_64D", small64, /rank 28/],
  ["a NIfTI-2 image with a qform", synthetic("qform"), /batch transform/],
  ["an image with a sheared sform", synthetic("sheared"), /batch transform/],
])("%s", (_, make, method) => {
  test("agrees with amp2sh, sh2amp and mrinfo", async () => {
    const path = scratch();
    await make(path);
    const grad = `-fslgrad ${path("dwi.bvec")} ${path("dwi.bval")}`;
    mrtrix(`amp2sh ${path("dwi.nii")} ${grad} -lmax 6 ${path("theirs.nii")}`);
    mrtrix(`mrinfo ${path("dwi.nii")} ${grad} -export_grad_mrtrix ${path("dwi.b")}`);
    expect(await notes(`fit ${fsl(path)} --lmax 6 -o ${path("ours.nii.gz")}`)).toMatch(method);
    await notes(`fit ${path("dwi.nii")} --grad ${path("dwi.b")} --lmax 6 -o ${path("by-table.nii")}`);
    await notes(`fit ${fsl(path)} --lmax 6 --to descoteaux-legacy -o ${path("dipy.nii")}`);
    await notes(`convert ${path("dipy.nii")} --to mrtrix -o ${path("converted.nii")}`);
    const transform = (name) => mrtrix(`mrinfo ${path(name)} -transform`);
    expect(transform("ours.nii.gz")).toBe(transform("dwi.nii"));

    await notes(`grid 5 --antipodal -o ${path("at.b")}`);
    mrtrix(`sh2amp ${path("ours.nii.gz")} ${path("at.b")} ${path("their-amp.nii")}`);
    await notes(`evaluate ${path("theirs.nii")} --from mrtrix --at ${path("at.b")} -o ${path("amp.nii")}`);
    const fits = ["ours.nii.gz", "by-table.nii", "converted.nii"].map((name) => [name, "theirs.nii"]);
    expectSame(path, ...fits, ["amp.nii", "their-amp.nii"]);
  });
});

test("all four bases, and the penalty, agree with dipy", async () => {
  const path = scratch();
  small64(path);
  const bases = ["mrtrix", "mrtrix-legacy", "descoteaux", "descoteaux-legacy"];
  python(
    `
    import nibabel as nib, numpy as np
    from dipy.core.sphere import Sphere
    from dipy.reconst.shm import sf_to_sh
    image, sphere = nib.load(args[0] + "/dwi.nii"), Sphere(xyz=np.loadtxt(args[0] + "/dwi.bvec").T[1:])
    for basis in args[1:]:
        kind = "tournier07" if basis.startswith("mrtrix") else "descoteaux07"
        smooth = 0.006 if kind == "descoteaux07" else 0
        sh = sf_to_sh(image.get_fdata()[..., 1:], sphere, 8, kind, legacy="legacy" in basis, smooth=smooth)
        nib.save(nib.Nifti1Image(sh, image.affine), f"{args[0]}/dipy-{basis}.nii")`,
    path(),
    ...bases,
  );
  for (const basis of bases) {
    const flag = basis.startsWith("mrtrix") ? "--frame bvecs" : "--regularization 0.006";
    await notes(`fit ${fsl(path)} --lmax 8 --to ${basis} ${flag} -o ${path(`${basis}.nii`)}`);
  }
  expectSame(path, ...bases.map((basis) => [`${basis}.nii`, `dipy-${basis}.nii`]));
});

test("dirstat and dipy read our gradient tables", async () => {
  const path = scratch();
  for (const name of ["d.b", "d.bvec"])
    await notes(`grid 9 --antipodal --b-value 3000 --b0-volumes 2 -o ${path(name)}`);
  expect(tool("dirstat", path("d.b"))).toMatch(/b=3000.*45 directions/);
  const found = python(
    `
    from dipy.core.gradients import gradient_table
    table = gradient_table(*args)
    emit([table.b0s_mask.sum(), table.bvals[2:], table.bvecs[2]])`,
    path("d.bval"),
    path("d.bvec"),
  );
  expect(found).toEqual([2, Array(45).fill(3000), [0, 0, 1]]);
});
