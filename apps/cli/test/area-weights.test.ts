import { expect, it } from "vitest";
import { cli, csv, saved, table } from "./harness.js";

function cells(f) {
  const rows = Array.from({ length: 36 * 72 }, (_, i) => [87.5 - 5 * Math.floor(i / 72), 2.5 + 5 * (i % 72)]);
  return saved(
    "cells.csv",
    csv(
      "lat,lon,value",
      rows.map(([lat, lon]) => [lat, lon, f((lat * Math.PI) / 180)]),
    ),
  );
}

it("warns of a fit that counts the poles too often, and mends it by area", async () => {
  const command = `fit ${cells((lat) => 300 * Math.cos(lat) ** 2)} --lmax 1 --to 4pi`;
  const [plain, byArea] = [await cli(command), await cli(`${command} --weights area`)];
  expect(table(plain.stdout).rows[0][2]).toBeCloseTo(150, 9);
  expect(plain.stderr).toMatch(/warning: .*29% of the area.*--weights area/);
  expect(table(byArea.stdout).rows[0][2]).toBeCloseTo(199.94, 2);
  expect(byArea.stderr).not.toMatch(/warning/);
});

it("does not warn where weights would change nothing", async () => {
  expect((await cli(`fit ${cells(Math.sin)} --lmax 1`)).stderr).toMatch(/^Fitted[^\n]*\n$/);
});
