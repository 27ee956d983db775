import { healpixPoints } from "@optisphere/sampling";
import { beforeAll, expect, test } from "vitest";
import { python } from "../../../apps/cli/test/peers.js";
import { createPointTransform, evaluate } from "../src/index.js";
import { norm } from "./oracle.js";

const NSIDE = 32;
const BAND_LIMIT = 64;
let peer: Record<string, number[]>;
let coefficients: Float64Array;

beforeAll(() => {
  peer = python(`
    import healpy as hp, numpy as np
    np.random.seed(1)
    L = ${BAND_LIMIT}
    alm = hp.synalm(np.ones(L))
    def listed(a):
        at = lambda l, m: a[hp.Alm.getidx(L - 1, l, abs(m))]
        return np.array([at(l, m) if m >= 0 else (-1) ** m * np.conj(at(l, m)) for l in range(L) for m in range(-l, l + 1)])
    ring = hp.alm2map(alm, ${NSIDE})
    adjoint = hp.map2alm(ring, L - 1, iter=0) * len(ring) / (4 * np.pi)
    turned = alm.copy()
    hp.rotate_alm(turned, 0, 1.1, 0)
    emit(dict(
        alm=listed(alm).view(float), ring=ring, nested=hp.reorder(ring, r2n=True),
        adjoint=listed(adjoint).view(float), turned=listed(turned).view(float)))
  `);
  coefficients = Float64Array.from(peer.alm);
}, 120_000);

const asComplex = (map: number[]) => Float64Array.from(map.flatMap((value) => [value, 0]));

/** The default accuracy, as a share of the RMS. Both sides round a hundred times finer. */
function expectClose(values: Float64Array, expected: Float64Array) {
  const largest = values.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
  expect(largest).toBeLessThan((1e-11 * norm(expected)) / Math.sqrt(expected.length / 2));
}

/** The pixels, turned about the y axis so that they lie on no rings. */
function turnedPixels(angle: number) {
  const { theta, phi } = healpixPoints(NSIDE);
  for (let i = 0; i < theta.length; i++) {
    const [x, y, z] = [
      Math.sin(theta[i]) * Math.cos(phi[i]),
      Math.sin(theta[i]) * Math.sin(phi[i]),
      Math.cos(theta[i]),
    ];
    const [forward, up] = [x * Math.cos(angle) + z * Math.sin(angle), z * Math.cos(angle) - x * Math.sin(angle)];
    [theta[i], phi[i]] = [Math.atan2(Math.hypot(forward, y), up), Math.atan2(y, forward)];
  }
  return { theta, phi };
}

test.each(["ring", "nested"] as const)(
  "%s pixels give healpy's alm2map, and its map2alm as the adjoint",
  (ordering) => {
    const transform = createPointTransform(healpixPoints(NSIDE, { ordering }), { bandLimit: BAND_LIMIT });
    expectClose(transform.inverse(coefficients), asComplex(peer[ordering]));
    expectClose(transform.inverseAdjoint(asComplex(peer[ordering])), Float64Array.from(peer.adjoint));
  },
);

test("the non-uniform FFT gives healpy's map from turned coefficients at turned pixels", () => {
  expectClose(evaluate(Float64Array.from(peer.turned), turnedPixels(1.1)), asComplex(peer.ring));
});
