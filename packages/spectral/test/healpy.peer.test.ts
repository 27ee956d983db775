import {
  crossSpectrum,
  filterCoefficients,
  fromConvention,
  gaussianBeam,
  powerSpectrum,
  rotateCoefficients,
  toConvention,
} from "@optisphere/spectral";
import { beforeAll, expect, it } from "vitest";
import { python } from "../../../apps/cli/test/peers.js";
import { complexSum, distance, SUM_ERROR } from "./oracle.js";

let peer: Record<string, number[]>;
const ours = (name) => fromConvention(Float64Array.from(peer[name]), "healpy");

beforeAll(() => {
  peer = python(`
    import healpy as hp, numpy as np
    np.random.seed(1)
    small, a, b = (hp.synalm(np.ones(L)) for L in (7, 128, 128))
    rotated = a.copy()
    hp.rotate_alm(rotated, 0.3, 1.1, -2.0)
    theta, phi = hp.pix2ang(2, np.arange(48))
    beam = hp.gauss_beam(0.05, 127, pol=True)
    emit(dict(
        small=small.view(float), a=a.view(float), b=b.view(float), rotated=rotated.view(float),
        theta=theta, phi=phi, map=hp.alm2map(small, 2), cl=hp.alm2cl(a), cross=hp.alm2cl(a, b),
        scalar=beam[:, 0], polarized=beam[:, 1], smooth=hp.smoothalm(a, fwhm=0.05, inplace=False).view(float)))
  `);
});

it("reads healpy's layout as alm2map does", () => {
  const map = peer.theta.map((theta, i) => complexSum(ours("small"), theta, peer.phi[i])[0]);
  expect(distance(map, peer.map)).toBeLessThan(SUM_ERROR);
});

// Numbers near 1, and sums of at most 255 of them.
const ROUNDING = 1e-14;

it("agrees with alm2cl", () => {
  expect(distance(powerSpectrum(ours("a")), peer.cl)).toBeLessThan(ROUNDING);
  expect(distance(crossSpectrum(ours("a"), ours("b")), peer.cross)).toBeLessThan(ROUNDING);
});

it("agrees with gauss_beam and smoothalm", () => {
  expect(distance(gaussianBeam(128, { fwhm: 0.05 }), peer.scalar)).toBeLessThan(ROUNDING);
  expect(distance(gaussianBeam(128, { fwhm: 0.05, spin: 2 }).slice(2), peer.polarized.slice(2))).toBeLessThan(ROUNDING);
  expect(distance(toConvention(filterCoefficients(ours("a"), { fwhm: 0.05 }), "healpy"), peer.smooth)).toBeLessThan(
    ROUNDING,
  );
});

it("agrees with rotate_alm", () => {
  const rotated = toConvention(rotateCoefficients(ours("a"), { psi: 0.3, theta: 1.1, phi: -2 }), "healpy");
  // Each side rounds by a few L·ε.
  expect(distance(rotated, peer.rotated)).toBeLessThan(20 * 128 * Number.EPSILON);
});
