import { expect, test } from "vitest";
import { notes, output, scratch } from "./harness.js";
import { python, tool } from "./peers.js";

test("MRtrix3 and dipy read a scheme, and dipy's basis has the condition number that inspect gives", async () => {
  const path = scratch();
  for (const name of ["a.b", "a.bvec"]) await notes(`dwi scheme --shells 1000:15,3000:60 -o ${path(name)}`);
  const found = python(
    `
    import nibabel as nib, numpy as np
    from dipy.core.gradients import gradient_table
    from dipy.core.sphere import Sphere
    from dipy.io.gradients import read_bvals_bvecs
    from dipy.reconst.shm import real_sh_descoteaux
    bvals, bvecs = read_bvals_bvecs(args[0], args[1])
    table = gradient_table(bvals, bvecs=bvecs)
    shell = Sphere(xyz=table.bvecs[table.bvals == 3000])
    nib.save(nib.Nifti1Image(np.ones((2, 2, 2, len(bvals)), "f4"), np.eye(4)), args[2])
    basis = real_sh_descoteaux(8, shell.theta, shell.phi, legacy=False)[0]
    emit({"b0": table.b0s_mask.sum(), "condition": np.linalg.cond(basis)})`,
    ...["a.bval", "a.bvec", "a.nii"].map((name) => path(name)),
  );
  expect(found.b0).toBe(7);
  expect(found.condition).toBeLessThan(1.1);
  const ours = /(\S+) at lmax 8/.exec(await output(`inspect ${path("a.b")}`))[1];
  // The report has three digits.
  expect(Number(ours)).toBeCloseTo(found.condition, 2);
  for (const table of [
    ["-grad", path("a.b")],
    ["-fslgrad", path("a.bvec"), path("a.bval")],
  ]) {
    const printed = tool("mrinfo", path("a.nii"), ...table, "-shell_bvalues", "-shell_sizes");
    expect(printed.trim().split(/\s+/).map(Number)).toEqual([0, 1000, 3000, 7, 15, 60]);
  }
});
