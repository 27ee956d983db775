import { jsonFormat } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { anyTable, damage, expectDocumentOrRefusal } from "./any-document.js";
import { bytes, inPieces, readText, writeText } from "./documents.js";

it("writes plain JSON with the version and the metadata, whatever the names hold", async () => {
  const metadata = { bandLimit: 1, convention: "complex", spin: 0, details: { radius: 6371.2, re: '"re": [' } };
  const names = ['"values":[1]'];
  const document = { kind: "coefficients", values: Float64Array.of(1, 2), complex: true, signals: 1, names, metadata };
  const text = await writeText(document, jsonFormat);
  const signals = [{ name: names[0], re: [1], im: [2] }];
  expect(JSON.parse(text)).toEqual({ formatVersion: 1, kind: "coefficients", ...metadata, signals });
  expect(await readText(text, jsonFormat)).toEqual(document);
});

it("reads samples in any order of fields, with null as a missing value", async () => {
  const text = '{"signals":[{"values":[1e2,null]}],"phi":[2,3],"theta":[0,1],"kind":"samples"}';
  const { points, values } = await readText(text, jsonFormat);
  expect([...points.theta, ...points.phi, ...values]).toEqual([0, 1, 2, 3, 100, Number.NaN]);
});

it.each([
  ['{"kind":"points","theta":[0,1],"phi":[0]}', /"phi" has 1 numbers, but needs 2/],
  ['{"kind":"points","theta":[null],"phi":[0]}', /theta\[0\] needs a number/],
  ['{"kind":"points","theta":["1"],"phi":[0]}', /flat list of finite numbers/],
  ['{"kind":"points","theta":[[1]],"phi":[0]}', /flat list of finite numbers/],
  ['{"kind":"points","theta":[1e999],"phi":[0]}', /Infinity/],
  ['{"kind":"points","theta":[1,', /cut short/],
  ['{"kind":"points","spin":0.5}', /spin must be a whole number/],
  ['{"kind":"coefficients","bandLimit":4096,"signals":[{"values":[1]}]}', /needs 16777216/],
  ['{"kind":"coefficients","bandLimit":1,"signals":[{"re":[1]}]}', /Expected "im"/],
])("refuses %s", async (text, message) => {
  await expect(readText(text, jsonFormat)).rejects.toThrow(message);
});

it("refuses too many numbers, and too much besides them", async () => {
  await expect(jsonFormat.read([bytes('{"theta":[1,2,3]}')], { maxNumbers: 2 })).rejects.toThrow(/limit of 2/);
  await expect(readText("[".repeat(5e6), jsonFormat)).rejects.toThrow(/besides its lists/);
});

it("reads back any table exactly, in pieces of any size", () =>
  fc.assert(
    fc.asyncProperty(anyTable, fc.integer({ min: 1, max: 200 }), async (document, size) => {
      const text = await writeText(document, jsonFormat);
      expect(JSON.parse(text).kind).toBe(document.kind);
      expect(await jsonFormat.read(inPieces(bytes(text), size))).toEqual(document);
    }),
    { seed: 7 },
  ));

it("reads or refuses a damaged file", () =>
  fc.assert(
    fc.asyncProperty(anyTable, damage, async (document, spoil) =>
      expectDocumentOrRefusal(jsonFormat.read([spoil(bytes(await writeText(document, jsonFormat)))])),
    ),
    { seed: 7, numRuns: 500 },
  ));
