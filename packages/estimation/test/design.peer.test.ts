import { expect, test } from "vitest";
import { python } from "../../../apps/cli/test/peers.js";
import { designPoints } from "../src/index.js";

test.each([
  { bandLimit: 16, antipodal: false, most: 1.12 },
  { bandLimit: 9, antipodal: true, most: 1.08 },
])("NumPy's SVD finds a gain below $most at L = $bandLimit", ({ bandLimit, antipodal, most }) => {
  const { theta, phi, noiseGain } = designPoints({ bandLimit, antipodal });
  const { gain } = python(`
    import numpy as np, scipy.special as special
    theta, phi = np.array([${theta}]), np.array([${phi}])
    Y = getattr(special, "sph_harm_y", None) or (lambda l, m, theta, phi: special.sph_harm(m, l, phi, theta))
    A = np.array([Y(l, m, theta, phi) for l in range(0, ${bandLimit}, ${antipodal ? 2 : 1}) for m in range(-l, l + 1)])
    emit(dict(gain=float(np.sqrt((np.linalg.svd(A, compute_uv=False) ** -2.0).sum() / (4 * np.pi)))))
  `);
  expect(gain).toBeLessThan(most);
  expect(noiseGain).toBeCloseTo(gain, 9);
});
