import { expect, it } from "vitest";
import { notes, scratch } from "./harness.js";
import { python } from "./peers.js";

const MAPS = ["ring", "nested", "partial", "masked", "iau"];

// One test, as healpy takes seconds to start.
it("reads what healpy writes, and writes what healpy reads", async () => {
  const path = scratch();
  python(
    `
    import os, healpy as hp, numpy as np
    os.chdir(args[0])
    l, m = hp.Alm.getlm(12)
    random = np.random.default_rng(7)
    alm = random.normal(size=(3, l.size)) + 1j * (m > 0) * random.normal(size=(3, l.size))
    alm[1:, l < 2] = 0
    hp.write_alm("alm.fits", list(alm))
    hp.write_alm("narrow.fits", alm[0], mmax=5, out_dtype=np.float32)
    ring = hp.alm2map(alm, 16)
    masked = np.where(random.random(ring.shape[1]) < 0.3, hp.UNSEEN, ring)
    nest = lambda maps: hp.reorder(maps, r2n=True)
    hp.write_map("ring.fits", ring, coord="G", column_units="mK")
    hp.write_map("nested.fits", nest(ring), nest=True, fits_IDL=False)
    hp.write_map("partial.fits", nest(masked), nest=True, partial=True)
    hp.write_map("masked.fits", masked, dtype=np.float32)
    hp.write_map("iau.fits", ring * [[1], [1], [-1]], extra_header=[("POLCCONV", "IAU")])
    `,
    path(),
  );
  for (const name of MAPS) {
    await notes(`fit ${path(`${name}.fits`)} --lmax 12 -o ${path(`${name}-alm.fits`)}`);
    await notes(`evaluate ${path("alm.fits")} --at ${path(`${name}.fits`)} -o ${path(`${name}-map.fits`)}`);
  }
  await notes(`fit ${path("ring.fits")} --lmax 12 --to healpy -o ${path("alm.npy")}`);
  await notes(`inverse ${path("ring-alm.fits")} --nside 6 -o ${path("six.fits.gz")}`);
  await notes(`inverse ${path("narrow.fits")} --nside 8 -o ${path("narrow-map.fits")}`);
  await notes(`convert ${path("masked.fits")} -o ${path("copy.fits")}`);

  const { double, single, keywords } = python(
    `
    import glob, os, healpy as hp, numpy as np
    from astropy.io import fits
    os.chdir(args[0])
    for name in glob.glob("*.fits*"):
        fits.open(name).verify("exception")
    alm = hp.read_alm("alm.fits", (1, 2, 3))
    ring = hp.alm2map(alm, 16)
    read = lambda name: hp.read_map(name, field=None)
    def error(found, expected):
        assert found.shape == expected.shape
        return np.abs(found - expected).max()
    double, single = {}, {}
    for name in args[1:]:
        (single if name == "masked" else double)[name] = error(hp.read_alm(name + "-alm.fits", (1, 2, 3)), alm)
        expected = read("partial.fits") if name == "partial" else ring
        double[name + " map"] = error(read(name + "-map.fits"), expected)
    double["npy"] = error(np.load("alm.npy"), alm)
    double["nside 6"] = error(read("six.fits.gz"), hp.alm2map(alm, 6))
    double["mmax 5"] = error(read("narrow-map.fits"), hp.alm2map(hp.read_alm("narrow.fits").astype(complex), 8, 12, 5))
    masked = read("masked.fits").astype(float)
    double["copy"] = error(read("copy.fits"), np.where(masked < -1e30, hp.UNSEEN, masked))
    six = fits.getheader("six.fits.gz", 1)
    keywords = [six["COORDSYS"], six["TUNIT3"], six["POLCCONV"], fits.getheader("partial-map.fits", 1)["ORDERING"]]
    emit(dict(double=double, single=single, keywords=keywords))
    `,
    path(),
    ...MAPS,
  );
  expect(Object.keys(double)).toHaveLength(13);
  // Values reach about 15. The fit stops at a relative residual of 1e-13, and single precision rounds at 6e-8.
  for (const [name, error] of Object.entries(double)) expect(error, name).toBeLessThan(1e-10);
  expect(single.masked).toBeLessThan(1e-6);
  expect(keywords).toEqual(["G", "mK", "COSMO", "NESTED"]);
});
