import { expect, it } from "vitest";
import { cli, csv, refusal, saved, table } from "./harness.js";

const DEGREE = Math.PI / 180;
const isOcean = (lat, lon) => lat < -55 || (lat < 45 && lon > 125 && lon < 235);
const field = (lat, lon) =>
  Math.sin(2 * lat * DEGREE) * Math.cos(lat * DEGREE) ** 2 * Math.cos(3 * lon * DEGREE) + Number(lat > 30 && lon < 90);

it("answers for an ocean with no stations, which fit refuses", { timeout: 120_000 }, async () => {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const stations = [];
  while (stations.length < 15_000) {
    const [lat, lon] = [Math.asin(2 * random() - 1) / DEGREE, 360 * random()];
    if (!isOcean(lat, lon)) stations.push([lat, lon, field(lat, lon) + 0.1 * (random() - 0.5)]);
  }
  const file = saved("stations.csv", csv("lat,lon,value", stations));
  const command = /"optisphere (estimate .*?)"/.exec(await refusal(`fit ${file} --lmax 40`))[1];
  expect(command).toBe(`estimate ${file} --band-limit 41`);

  const land = [
    [0, 20],
    [-30, 300],
    [60, 180],
    [20, 270],
  ];
  const sea = [
    [0, 180],
    [-30, 170],
    [-85, 0],
  ];
  const { code, stdout, stderr } = await cli(`${command} --at -`, csv("lat,lon", [...land, ...sea]));
  expect(code, stderr).toBe(0);
  const { rows } = table(stdout);
  const errors = rows.map((row) => row[3]);
  expect(Math.min(...errors.slice(land.length))).toBeGreaterThan(3 * Math.max(...errors.slice(0, land.length)));
  for (const [i, place] of land.entries()) expect(Math.abs(rows[i][2] - field(...place))).toBeLessThan(3 * errors[i]);
});
