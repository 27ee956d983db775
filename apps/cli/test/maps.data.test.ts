import { expect, it } from "vitest";
import { cli, publicFile, table } from "./harness.js";

it("gives anafast's TT for the WMAP map at healpy's default lmax", async () => {
  const { stdout } = await cli(["spectrum", publicFile("wmap_band_iqumap_r9_7yr_W_v4_udgraded32.fits")]);
  const { header, rows } = table(stdout);
  expect([header, rows.length]).toEqual(["l,TT,EE,BB,TE,EB,TB", 96]);
  // Half a unit of the seventh digit.
  expect(rows[2][1]).toBeCloseTo(9.625573e-3, 9);
  expect(rows[60][1]).toBeCloseTo(2.797826e-5, 11);
});
