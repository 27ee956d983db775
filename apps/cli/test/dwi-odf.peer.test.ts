import { expect, test } from "vitest";
import { notes, publicFile, scratch } from "./harness.js";
import { python, tool } from "./peers.js";

test("on small_64D, the ODFs and their anisotropy are dipy's", async () => {
  const path = scratch();
  const scan = publicFile("small_64D");
  for (const method of ["csa", "q-ball"]) {
    const files = `-o ${path(`${method}.nii`)} --gfa ${path(`${method}-gfa.nii`)}`;
    await notes(
      `dwi odf ${scan}.nii --bvecs ${scan}.bvec --bvals ${scan}.bval --method ${method} --to descoteaux-legacy ${files}`,
    );
  }
  const gaps = python(
    `
    import nibabel as nib, numpy as np
    from dipy.core.gradients import gradient_table
    from dipy.data import default_sphere
    from dipy.reconst.shm import CsaOdfModel, QballModel, sh_to_sf
    scan, folder = args
    table = gradient_table(np.loadtxt(scan + ".bval"), np.nan_to_num(np.loadtxt(scan + ".bvec")))
    gaps = []
    for name, model in [("csa", CsaOdfModel), ("q-ball", QballModel)]:
        fit = model(table, 8).fit(nib.load(scan + ".nii").get_fdata())
        sh, gfa = (nib.load(f"{folder}/{name}{end}.nii").get_fdata() for end in ("", "-gfa"))
        pairs = [(sh, fit.shm_coeff), (sh_to_sf(sh, default_sphere, 8), fit.odf(default_sphere)), (gfa[..., 0], fit.gfa)]
        gaps += [np.abs(ours - theirs).max() for ours, theirs in pairs]
    emit(gaps)`,
    scan,
    path(),
  );
  // dipy divides by S₀ in float32, and the double logarithm magnifies that rounding.
  expect(Math.max(...gaps)).toBeLessThan(1e-5);
});

test.each([1, -1])("in an oblique image of handedness %i, crossings peak where sh2peaks says", async (handedness) => {
  const path = scratch();
  // Two fibres, 60° to 90° apart in the scanner's axes, at b = 3000 with Rician noise of 1/30 of S₀.
  python(
    `
    import nibabel as nib, numpy as np
    from nibabel.eulerangles import euler2mat
    rng = np.random.default_rng(1)
    unit = lambda v: v / np.linalg.norm(v, axis=-1, keepdims=True)
    a = unit(rng.normal(size=(6, 6, 6, 3)))
    angle = np.radians(rng.uniform(60, 90, (6, 6, 6, 1)))
    b = np.cos(angle) * a + np.sin(angle) * unit(np.cross(a, rng.normal(size=a.shape)))
    g = np.nan_to_num(np.loadtxt(args[2]))
    weights = 3000 * (g ** 2).sum(1).round()
    signal = sum(np.exp(-weights * (0.3e-3 + 1.4e-3 * (f @ g.T) ** 2)) for f in (a, b)) / 2
    signal = np.hypot(signal + rng.normal(size=signal.shape) / 30, rng.normal(size=signal.shape) / 30)
    affine = nib.affines.from_matvec(euler2mat(0.9, -0.5, 0.3) @ np.diag([1.5 * int(args[1]), 2, 3]), [5, -6, 7])
    nib.save(nib.Nifti1Image(signal.astype("f4"), affine), args[0] + "/dwi.nii")
    np.savetxt(args[0] + "/dwi.b", np.c_[g, weights])
    np.save(args[0] + "/truth.npy", np.stack([a, b], -2))`,
    path(),
    String(handedness),
    publicFile("small_64D.bvec"),
  );
  // MRtrix3 makes the bvecs, so their frame is its reading of the affine and not ours.
  tool("mrinfo", path("dwi.nii"), "-grad", path("dwi.b"), "-export_grad_fsl", path("bvecs"), path("bvals"), "-quiet");
  const table = `--bvecs ${path("bvecs")} --bvals ${path("bvals")}`;
  await notes(`dwi odf ${path("dwi.nii")} ${table} -o ${path("odf.nii")} --peaks ${path("ours.nii")} --max-peaks 2`);
  tool("sh2peaks", path("odf.nii"), path("theirs.nii"), "-num", "2", "-quiet");
  await notes(`spectrum ${path("odf.nii")} --normalization power -o ${path("power.nii")}`);
  tool("sh2power", path("odf.nii"), path("their-power.nii"), "-spectrum", "-quiet");
  const found = python(
    `
    import nibabel as nib, numpy as np
    load = lambda name: nib.load(f"{args[0]}/{name}.nii")
    assert np.allclose(load("ours").affine, load("theirs").affine, atol=1e-4)
    ours, theirs = (load(name).get_fdata().reshape(-1, 2, 3) for name in ("ours", "theirs"))
    heights = np.linalg.norm(ours, axis=-1)
    def angles(others):
        cosines = np.abs(np.einsum("vic,vjc->vij", ours, others / np.linalg.norm(others, axis=-1, keepdims=True)))
        return np.degrees(np.arccos(np.minimum(np.nanmax(cosines, -1)[heights > 0] / heights[heights > 0], 1)))
    emit({
        "share": (heights > 0).mean(),
        "peer": angles(theirs).max(),
        "truth": np.median(angles(np.load(args[0] + "/truth.npy").reshape(-1, 2, 3))),
        "height": np.abs(heights / np.linalg.norm(theirs, axis=-1) - 1)[heights > 0].max(),
        "power": np.abs(load("power").get_fdata() / load("their-power").get_fdata() - 1).max(),
    })`,
    path(),
  );
  expect(found.share).toBeGreaterThan(0.9);
  expect(found.peer).toBeLessThan(2);
  // Noise moves a peak by a few degrees, and a wrong frame by tens.
  expect(found.truth).toBeLessThan(8);
  // Both are float32.
  expect(Math.max(found.height, found.power)).toBeLessThan(1e-5);
});
