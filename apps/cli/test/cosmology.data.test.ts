import { expect, it } from "vitest";
import { cli, output, publicFile, table } from "./harness.js";

const wmap = (suffix = "") => publicFile(`wmap_band_iqumap_r9_7yr_W_v4_udgraded32${suffix}.fits`);

it("finds healpy's E and B in real polarisation", async () => {
  const { header, rows } = table((await cli(["fit", wmap(), "--lmax", "32"])).stdout);
  expect(header).toBe("l,m,T_re,T_im,E_re,E_im,B_re,B_im");
  // healpy's map2alm with 10 iterations, to the five decimals that were recorded.
  expect([rows[6][4], rows[8][6], rows[8][7]]).toEqual([-0.00955, -0.00026, 0.00117].map((x) => expect.closeTo(x, 5)));
});

it("knows the float32 marker of a missing pixel", async () => {
  expect(await output(["inspect", wmap("_masked")])).toContain("4686 of 12288 pixels are missing");
  const { code, stderr } = await cli(["fit", wmap("_masked"), "--lmax", "8"]);
  expect(code).toBe(0);
  expect(stderr).toContain("Q and U: Skipped 4686 missing values of 12288");
  expect(stderr).toContain("T: Skipped 4686 missing values of 12288");
});

it("warns where the mask makes the fit ill-conditioned", async () => {
  const { code, stderr } = await cli(["fit", wmap("_masked"), "--lmax", "27", "--fields", "I_STOKES"]);
  expect(code).toBe(0);
  expect(stderr).toMatch(/warning: T: The condition number is .* add --regularization auto/);
});
