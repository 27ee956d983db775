import { writeFileSync } from "node:fs";
import { healpixPoints } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { cli, csv, output, refusal, scratch, table } from "./harness.js";

/** T = √4π·Y(0,0) = 1, and E(2,0) = 1, for which Q = −√(15/32π)·sin²θ. */
function modes() {
  const rows = [0, 1, 2].flatMap((l) =>
    Array.from({ length: 2 * l + 1 }, (_, k) => [
      l,
      k - l,
      l ? 0 : Math.sqrt(4 * Math.PI),
      0,
      +(l === 2 && k === 2),
      0,
      0,
      0,
    ]),
  );
  return csv("l,m,T_re,T_im,E_re,E_im,B_re,B_im", rows);
}

it("writes a compressed map at an nside, and fits it", async () => {
  const path = scratch();
  await output(`convert - -o ${path("alm.fits")}`, modes());
  await output(`inverse ${path("alm.fits")} --nside 4 -o ${path("map.fits.gz")}`);
  const { header, rows } = table(await output(`convert ${path("map.fits.gz")}`));
  expect(header).toBe("theta,phi,T,Q,U");
  const { theta, phi } = healpixPoints(4);
  const expected = [...theta].map((t, i) => [t, phi[i], 1, -Math.sqrt(15 / (32 * Math.PI)) * Math.sin(t) ** 2, 0]);
  // A few roundings of values up to 1, here and below.
  expect(rows).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 13))));
  const fitted = table((await cli(`fit ${path("map.fits.gz")} --lmax 2`)).stdout).rows;
  expect(fitted).toEqual(table(modes()).rows.map((row) => row.map((value) => expect.closeTo(value, 13))));
  expect(await refusal(`forward ${path("map.fits.gz")} --lmax 12`)).toMatch(/HEALPix map of nside 4.*--lmax 11/);
  expect(await refusal(`fit ${path("map.fits.gz")} --lmax 2 --fields N_OBS`)).toContain("Pass --fields with some of");
});

it("refuses what cannot be a map", async () => {
  const path = scratch();
  expect(await refusal(`inverse - -o ${path("map.fits")}`, modes())).toContain("not the centres of its pixels");
  expect(await refusal("inverse - --nside 4096", modes())).toContain("2048 at most");
  expect(await refusal("inverse - --nside 4 --kind gauss", modes())).toContain("Leave out --kind");
  writeFileSync(path("table.fits"), "theta,phi,value\n1,2,3\n");
  expect(await refusal(`fit ${path("table.fits")} --lmax 0`)).toContain("FITS file starts with");
});
