import { expect, it } from "vitest";
import { cli, publicFile, table } from "./harness.js";

const GROUND = "lat,lon,altitude\n45,10,0\n";

// The vectors are pyshtools'. Each value must agree to every digit given.
it.each([
  ["IGRF14.shc --epoch 2025", "magnetic", "lat,lon,radius\n50,-100,6821200\n", ["12348.911", "940.817", "43272.385"]],
  ["EGM2008_20.gfc", "gravity", "lat,lon,radius\n45,10,6778137\n", ["-0.01245652", "-0.0000443704", "8.6699022"]],
  ["EGM2008_20.gfc", "potential", GROUND, ["62583078.33"]],
  ["EGM2008_20.gfc", "geoid", GROUND, ["49.768"]],
  ["EGM2008_20.gfc", "gravity-anomaly", GROUND, ["20.538"]],
])("%s gives its %s", async (model, quantity, points, expected) => {
  const { stdout } = await cli(`evaluate ${publicFile(model)} --at - --quantity ${quantity}`, points);
  const found = table(stdout).rows[0].slice(2);
  expect(found.map((value, i) => value.toFixed(expected[i].split(".")[1].length))).toEqual(expected);
});
