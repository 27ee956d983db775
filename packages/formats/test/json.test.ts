import { jsonFormat } from "@optisphere/formats";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { expect, it } from "vitest";
import { readText, writeText } from "./documents.js";

const grid = optimalGrid(9);

it("writes a grid that is plain JSON with a version, and reads it back with its further fields", async () => {
  const document = { kind: "grid", grid: { ...grid, antipodal: false } };
  const text = await writeText(document, jsonFormat);
  expect(JSON.parse(text)).toEqual({ formatVersion: 1, ...document.grid });
  expect(await readText(text, jsonFormat)).toEqual(document);
});

it("opens a bare grid", async () => {
  expect(await readText(JSON.stringify(grid), jsonFormat)).toEqual({ kind: "grid", grid });
});

it("writes a grid to CSV as its points", async () => {
  const document = await readText(await writeText({ kind: "grid", grid }));
  expect(document).toMatchObject({ kind: "points", points: gridPoints(grid), metadata: { bandLimit: 9 } });
});

it.each([
  ['{"formatVersion":2,"layers":[]}', /version 2.*up to version 1.*Update/],
  ['{"formatVersion":"1"}', /formatVersion must be a whole number/],
  ["null", /not a grid/],
  ["[1]", /not a grid/],
  ['{\n"bandLimit": 2,\n}', /not valid JSON/],
  ['{"bandLimit":1e9,"rings":[]}', /4096/],
  ['{"bandLimit":1,"rings":[{"theta":90,"count":1,"phi0":0}]}', /rings\[0\].theta/],
])("refuses %j", async (text, message) => {
  await expect(readText(text, jsonFormat)).rejects.toThrow(message);
});
