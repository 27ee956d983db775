import { expect, it } from "vitest";
import { cli, scratch } from "./harness.js";
import { python } from "./peers.js";

it("does to maps what healpy's map2alm, anafast, smoothing and Rotator do", async () => {
  const path = scratch();
  python(
    `
    import os, healpy as hp, numpy as np
    os.chdir(args[0])
    random = np.random.default_rng(3)
    sky = random.normal(size=(3, 768))
    masked = np.where(random.random(768) < 0.3, hp.UNSEEN, sky)
    hp.write_map("ring.fits", sky, coord="G")
    hp.write_map("nested.fits", hp.reorder(sky, r2n=True), nest=True, coord="G")
    hp.write_map("masked.fits", masked)
    hp.write_map("partial.fits", hp.reorder(masked, r2n=True), nest=True, partial=True)
    `,
    path(),
  );
  for (const [command, input, flags, result] of [
    ["forward", "nested", "", "alm.fits"],
    ["spectrum", "ring", "", "ring.csv"],
    ["spectrum", "masked", "", "masked.csv"],
    ["spectrum", "partial", "", "partial.csv"],
    ["filter", "nested", " --fwhm 20", "smooth.fits"],
    ["rotate", "ring", " --to-coords equatorial", "C.fits"],
    ["rotate", "nested", " --to-coords ecliptic", "E.fits"],
  ]) {
    const { code, stderr } = await cli(`${command} ${path(`${input}.fits`)}${flags} -o ${path(result)}`);
    expect(code, stderr).toBe(0);
  }
  const { same, turned, headers } = python(
    `
    import os, healpy as hp, numpy as np
    os.chdir(args[0])
    read = lambda name: hp.read_map(name + ".fits", None)
    error = lambda ours, theirs: float(abs(np.array(ours) - theirs).max() / abs(np.array(theirs)).max())
    spectra = lambda name: np.loadtxt([row for row in open(name + ".csv") if row[0].isdigit()], delimiter=",").T[1:]
    sky, masked = read("ring"), hp.anafast(read("masked"))
    alm = hp.map2alm(sky)
    emit({
        "same": [
            error(hp.read_alm("alm.fits", (1, 2, 3)), alm),
            error(spectra("ring"), hp.anafast(sky)),
            error(spectra("masked"), masked),
            error(spectra("partial"), masked),
            error(read("smooth"), hp.smoothing(sky, fwhm=np.radians(20))),
        ],
        "turned": [
            error(read(to), hp.alm2map([hp.Rotator(coord=["G", to]).rotate_alm(a) for a in alm], 8)) for to in "CE"
        ],
        "headers": [[dict(hp.read_map(to + ".fits", h=True)[1])[key] for key in ("COORDSYS", "ORDERING")] for to in "CE"],
    })
    `,
    path(),
  );
  // Seven transforms' rounding.
  expect(Math.max(...same), String(same)).toBeLessThan(1e-11);
  // Definitions of the frames differ by the frame bias, about 1e-7 radians, which degree 23 magnifies.
  expect(Math.max(...turned), String(turned)).toBeLessThan(1e-5);
  expect(headers).toEqual([
    ["C", "RING"],
    ["E", "NESTED"],
  ]);
});
