import { expect, it } from "vitest";
import { notes, scratch } from "./harness.js";
import { python } from "./peers.js";

// One test, as healpy takes seconds to start.
it("shares spectra, beams and changes of nside with healpy", async () => {
  const path = scratch();
  const start = "import os, json, healpy as hp, numpy as np; os.chdir(args[0])";
  python(
    `
    ${start}
    np.random.seed(1)
    cl = np.outer([4, 2, 1, -1, 0.5, 0.2], np.arange(13) > 1)
    hp.write_cl("cl.fits", cl)
    hp.write_cl("beam.fits", hp.gauss_beam(0.3, 12))
    hp.write_alm("alm.fits", list(hp.synalm(cl, new=True)))
    maps = np.where(np.random.random(768) < 0.6, hp.UNSEEN, np.random.normal(size=(3, 768)))
    hp.write_map("ring.fits", maps)
    hp.write_map("nested.fits", hp.reorder(maps, r2n=True), nest=True)
    hp.write_map("partial.fits", maps, partial=True)
    `,
    path(),
  );
  await notes(`spectrum ${path("alm.fits")} -o ${path("our-cl.fits")}`);
  await notes(`convert ${path("cl.fits")} -o ${path("cl.csv")}`);
  await notes(`convert ${path("cl.csv")} -o ${path("cl-again.fits")}`);
  await notes(`filter ${path("alm.fits")} --weights ${path("beam.fits")} -o ${path("smooth.fits")}`);
  for (const name of ["ring", "nested", "partial"]) {
    for (const nside of [4, 16])
      await notes(`convert ${path(`${name}.fits`)} --nside ${nside} -o ${path(`${name}${nside}.fits`)}`);
  }
  const errors = python(
    `
    ${start}
    alm, maps = hp.read_alm("alm.fits", (1, 2, 3)), hp.read_map("ring.fits", None)
    pairs = [(hp.read_cl("our-cl.fits"), hp.alm2cl(alm)), (hp.read_cl("cl-again.fits"), hp.read_cl("cl.fits"))]
    pairs += [(hp.read_alm("smooth.fits"), hp.almxfl(alm[0], hp.read_cl("beam.fits")))]
    pairs += [(hp.read_map(f"{name}{n}.fits", None), hp.ud_grade(maps, n)) for name in ["ring", "nested", "partial"] for n in [4, 16]]
    print(json.dumps([float(np.abs(ours - theirs).max()) for ours, theirs in pairs]))
    `,
    path(),
  );
  // A few roundings of numbers up to about 10.
  expect(errors).toEqual(new Array(9).fill(expect.closeTo(0, 13)));
});
