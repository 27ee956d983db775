import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cli, largestDifference, notes, output, refusal, saved, scratch, table } from "./harness.js";

const dipole = () =>
  saved("dipole.COF", `2025.0 DEMO-2025 11/13/2024\n1 0 -29000 0 12 0\n1 1 -1400 4500 10 -21\n${"9".repeat(48)}\n`);
const gravity = ({ gm = 3.986e14, radius = 6378000, c20 = -4.8e-4, c22 = 0, tide = "tide_free" } = {}) =>
  saved(
    "model.gfc",
    `modelname A\nearth_gravity_constant ${gm}\nradius ${radius}\ntide_system ${tide}\nepoch 2010.5\nend_of_head\n` +
      `gfc 0 0 1 0\ngfc 2 0 ${c20} 0\ngfc 2 1 0 0\ngfc 2 2 ${c22} 0\n`,
  );

describe("evaluate --quantity", () => {
  it("gives a dipole's field at a pole, in any unit of height, and states the units", async () => {
    const command = `evaluate ${dipole()} --epoch 2027 --at - --quantity magnetic`;
    const text = await output(command, "lat,lon,radius (km)\n90,0,12742.4\n");
    expect(text).toContain("# details.units: nT");
    expect(table(text).header).toBe("lat,lon,north,east,down");
    expect(largestDifference(table(text).rows, [[90, 0, -1380 / 8, -4458 / 8, 28976 / 4]])).toBeLessThan(1e-9);
  });

  it("gives on a whole grid what it gives at its points", async () => {
    const command = `evaluate ${gravity({ c22: 2e-6 })} --quantity gravity`;
    const { rows } = table(await output(`${command} --step 30 --registration node --altitude 1000`));
    const points = `lat,lon,altitude\n${rows
      .map(([lat, lon]) => `${lat},${lon},1000\n`)
      .reverse()
      .join("")}`;
    expect(largestDifference(table(await output(`${command} --at -`, points)).rows.reverse(), rows)).toBeLessThan(
      1e-12,
    );
  });

  it("says when a height is ignored or assumed", async () => {
    const command = `evaluate ${gravity()} --at -`;
    expect((await cli(command, "lat,lon,altitude\n0,0,5\n")).stderr).toMatch(/"altitude" is ignored.*--quantity/);
    const { stderr } = await cli(`${command} --quantity gravity`, "lat,lon,height\n0,0,5\n");
    expect(stderr).toMatch(/"height" is ignored.*taken on the ellipsoid/s);
  });

  it.each([
    ["--quantity magnetic", "lat,lon\n0,0\n", "a gravity model"],
    ["--quantity gravity", "lat,lon,radius\n0,0,6778\n", "line 2: The radius, 6778 m, is deep inside"],
    ["--quantity gravity", "lat,lon,radius,altitude\n0,0,7e6,0\n", "Both radius and altitude"],
    ["--quantity gravity", "lat,lon,altitude\n0,0,1\n0,1,\n", "line 3: altitude is missing"],
    ["--quantity gravity --radius 7e6", "lat,lon,altitude\n0,0,1\n", "the column altitude and by --radius"],
    ["--quantity geoid --reference-radius 3396000", "lat,lon\n0,0\n", "Give --ellipsoid"],
    ["--altitude 5", "lat,lon\n0,0\n", "--altitude has no effect"],
  ])("refuses %s at %j", async (flags, points, message) => {
    expect(await refusal(`evaluate ${gravity()} --at - ${flags}`, points)).toContain(message);
  });

  it("gives the geoid of another body over its own ellipsoid", async () => {
    const moon = gravity({ gm: 4.9e12, radius: 1738000, c20: 1e-4 });
    const text = await output(`evaluate ${moon} --at - --quantity geoid --ellipsoid 1738000,0,0`, "lat,lon\n90,0\n");
    expect(table(text).rows[0][2]).toBeCloseTo(1738000 * 1e-4 * Math.sqrt(5), 9);
  });
});

describe("models", () => {
  it("keep their constants through every format with room for them", async () => {
    const path = scratch();
    let last = gravity();
    for (const name of ["a.sh", "b.csv", "c.json", "d.fits", "e.sh", "f.gfc"]) {
      await output(`convert ${last} -o ${path(name)}`);
      last = path(name);
    }
    for (const line of [/constant +3.986e\+14/, /radius +6.378e\+6/, /epoch +2010.5/, /tide_system +tide_free/]) {
      expect(readFileSync(last, "utf8")).toMatch(line);
    }
  });

  it("differ by the difference of their fields, whatever their constants", async () => {
    const [a, b, change] = [gravity(), gravity({ gm: 3.9861e14, radius: 6378100, c22: 1e-7 }), scratch()("d.gfc")];
    await output(`difference ${a} ${b} -o ${change}`);
    for (const quantity of ["potential --radius 7e6", "gravity-anomaly --altitude 0"]) {
      const [first, second, found] = await Promise.all(
        [a, b, change].map(
          async (file) => table((await cli(`evaluate ${file} --step 60 --quantity ${quantity}`)).stdout).rows,
        ),
      );
      const expected = first.map(([lat, lon, value], i) => [lat, lon, value - second[i][2]]);
      // A few roundings of a potential of 6e7.
      expect(largestDifference(found, expected)).toBeLessThan(1e-7);
    }
  });

  it("differ between two epochs, and not across kinds or tide systems without a word", async () => {
    const { rows } = table(await output(`difference ${dipole()} ${dipole()} --epoch 2027 --second-epoch 2025`));
    expect(rows.find(([l, m]) => l === 1 && m === 0)[2]).toBeCloseTo(24, 9);
    expect(await notes(`difference ${gravity()} ${gravity({ tide: "zero_tide" })}`)).toContain("tide systems differ");
    expect(await refusal(`difference ${gravity()} ${dipole()} --second-epoch 2026`)).toContain("different kinds");
  });
});

it("warns that smoothing a whole model spoils its geoid, and the advice gives the smooth one", async () => {
  const [model, path] = [gravity({ c22: 2e-6 }), scratch()];
  expect(await notes(`filter ${model} --fwhm 40`)).toMatch(
    /scales the planet's flattening.*"evaluate" with --quantity/,
  );
  await output(`filter ${model} --lmax 2`);
  await output(`evaluate ${model} --quantity geoid --step 10 -o ${path("geoid.csv")}`);
  expect(await notes(`filter ${path("geoid.csv")} --fwhm 40`)).not.toContain("warning");
});

it("warns of an altitude for the geoid, and of GM for a magnetic model", async () => {
  expect(await notes(`evaluate ${gravity()} --quantity geoid --step 90 --altitude 9`)).toContain("--altitude had no");
  expect(await notes(`evaluate ${dipole()} --epoch 2027 --quantity magnetic --step 90 --gm 9`)).toContain(
    "--gm had no",
  );
});
