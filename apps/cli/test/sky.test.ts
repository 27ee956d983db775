import { readFileSync } from "node:fs";
import { healpixPoints } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { cli, csv, output, refusal, saved, scratch, table } from "./harness.js";

/** C_l is 4 for TT, 1 for EE and −2 for TE, so that E = −T/2. */
const CAMB = `#  L  TT  EE  BB  TE\n${[2, 3, 4, 5].map((l) => `${l} ${[4, 1, 0, -2].map((cl) => (cl * l * (l + 1)) / (2 * Math.PI)).join(" ")}\n`).join("")}`;

const mapOf = (nside, value, options = {}) => {
  const { theta, phi } = healpixPoints(nside, options);
  return csv(
    "theta,phi,T",
    [...theta].map((t, i) => [t, phi[i], value(i)]),
  );
};

async function drawn(flags, text) {
  const path = scratch()("picture.svg");
  await output(`plot - --width 900 ${flags} -o ${path}`.replace("  ", " "), text);
  return readFileSync(path, "utf8");
}

it("simulates correlated T, E and B from CAMB's text, as from its C_l in FITS", async () => {
  const path = scratch();
  const text = await output("simulate - --seed 5", CAMB);
  const { header, rows } = table(text);
  expect([header, rows.length, text.includes("units: uK\n")]).toEqual(["l,m,T_re,T_im,E_re,E_im,B_re,B_im", 36, true]);
  for (const [, , re, im, ...rest] of rows)
    expect(rest).toEqual([-re / 2, -im / 2, 0, 0].map((x) => expect.closeTo(x, 12)));
  await output(`convert ${saved("camb.dat", CAMB)} -o ${path("cl.fits")}`);
  expect(table(await output(`convert ${path("cl.fits")}`)).rows[3]).toEqual(
    [3, 4, 1, 0, -2].map((x) => expect.closeTo(x, 12)),
  );
  const again = table(await output(`simulate ${path("cl.fits")} --seed 5`)).rows;
  expect(again).toEqual(rows.map((row) => row.map((x) => expect.closeTo(x, 12))));
  expect(table(await output("simulate - --seed 5 --signal TT --lmax 3", CAMB)).header).toBe("l,m,T_re,T_im");
});

it("asks for what a table of spectra leaves open", async () => {
  const bare = CAMB.slice(CAMB.indexOf("\n") + 1);
  expect((await cli("simulate - --seed 5", bare)).stderr).toMatch(/read as C_l[\s\S]*--columns l,TT,EE,BB,TE/);
  const named = await output("simulate - --seed 5 --columns l,TT,EE,BB,TE --from-normalization dl", bare);
  expect(table(named)).toEqual(table(await output("simulate - --seed 5", CAMB)));
  expect(await refusal("simulate - --seed 5 --lmax 6", CAMB)).toContain("--lmax 5 or less");
  expect(await refusal("simulate - --seed 5 --signal TE", CAMB)).toContain("cross spectrum");
});

it("changes nside by the mean of the pixels that are there", async () => {
  const valuesOf = async (flags, text) => table(await output(`convert - ${flags}`, text)).rows.map((row) => row[2]);
  const nested = { ordering: "nested" };
  const coarse = await valuesOf(
    "--nside 1",
    mapOf(2, (i) => (i < 5 ? "NaN" : i), nested),
  );
  expect(coarse.slice(0, 3)).toEqual([NaN, 6, 9.5]);
  expect(
    await valuesOf(
      "--nside 4",
      mapOf(2, (i) => i, { ...nested, pixels: [5, 6, 40] }),
    ),
  ).toEqual([0, 1, 2].flatMap((x) => [x, x, x, x]));
  expect(
    await refusal(
      "convert - --nside 3",
      mapOf(2, (i) => i),
    ),
  ).toContain("powers of two");
});

it("draws a sky with east to the left, and names its frame", async () => {
  const map = mapOf(2, (i) => i);
  const svg = await drawn("", `# details.frame: galactic\n${map}`);
  const xOf = (text, label) => Number(new RegExp(`<text x="([\\d.]+)"[^>]*>${label}<`).exec(text)?.[1]);
  expect(svg).toContain("Galactic (l, b)");
  expect(xOf(svg, "60°")).toBeLessThan(xOf(svg, "300°"));
  expect(await drawn("", map)).toContain("east to the left, in no stated frame");
  const outside = await drawn("--no-sky", map);
  expect(xOf(outside, "60°E")).toBeGreaterThan(xOf(outside, "60°W"));
});

it("draws a file of spectra, and the spectrum of a map", async () => {
  expect(await drawn("", CAMB)).toMatch(/^(?=.*l\(l\+1\))(?=.*μK²)(?=.*not drawn: TE)/s);
  expect(await drawn("--normalization cl --signal TE", CAMB)).toMatch(/^(?=.*\(2l\+1\))(?!.*Not shown)/s);
  expect(
    await drawn(
      "--normalization power",
      mapOf(2, (i) => i),
    ),
  ).toContain("Degree variance");
});

it("converts spectra with no header by the names of --columns, and names the flag for CAMB's scaling", async () => {
  const { stdout, stderr } = await cli("convert - --columns l,TT,EE,TE", "  2  1000  0.5  3\n");
  expect(stdout).toContain("l,TT,EE,TE\n0,0,0,0\n1,0,0,0\n2,1000,0.5,3\n");
  expect(stderr).toContain("pass --from-normalization dl");
});

it("inspects CAMB's text, and says what it is to a command that needs a field", async () => {
  const camb = "#    L    TT    EE\n    2   0.1E+04  0.5\n";
  expect(await output("inspect -", camb)).toMatch(/spectra: TT, EE\nDegrees: +0 to 2\nNormalisation: dl/);
  expect(await refusal("filter - --fwhm 1", camb)).toContain("holds spectra");
});
