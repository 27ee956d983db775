import { fromConvention, toConvention } from "@optisphere/spectral";
import { expect, it } from "vitest";
import { python } from "../../../apps/cli/test/peers.js";
import { complexSum, distance, SUM_ERROR } from "./oracle.js";

it("describes the same function as dipy in each of the four bases", () => {
  const { theta, phi, values, fits } = python(`
    import numpy as np
    from dipy.reconst.shm import real_sh_descoteaux, real_sh_tournier
    random = np.random.default_rng(1)
    theta, phi = np.arccos(random.uniform(-1, 1, 100)), random.uniform(0, 2 * np.pi, 100)
    bases = {
        name + suffix: basis(6, theta, phi, legacy=legacy)[0]
        for name, basis in (("mrtrix", real_sh_tournier), ("descoteaux", real_sh_descoteaux))
        for suffix, legacy in (("", False), ("-legacy", True))}
    values = bases["mrtrix"] @ random.uniform(-1, 1, 28)
    fits = {name: np.linalg.lstsq(basis, values, rcond=None)[0] for name, basis in bases.items()}
    emit(dict(theta=theta, phi=phi, values=values, fits=fits))
  `);
  const reference = fromConvention(Float64Array.from(fits.mrtrix), "mrtrix");
  for (const convention of ["mrtrix", "mrtrix-legacy", "descoteaux", "descoteaux-legacy"] as const) {
    const coefficients = fromConvention(Float64Array.from(fits[convention]), convention);
    expect(
      distance(
        theta.map((t, i) => complexSum(coefficients, t, phi[i])[0]),
        values,
      ),
    ).toBeLessThan(SUM_ERROR);
    expect(distance(toConvention(reference, convention), fits[convention])).toBeLessThan(SUM_ERROR);
  }
});
