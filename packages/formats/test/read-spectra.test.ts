import fc from "fast-check";
import { expect, test } from "vitest";
import { readSpectra, writeSpectra } from "../src/index.js";

const read = (text) => readSpectra([new TextEncoder().encode(text)]);

test("reads what is written, digit for digit", async () => {
  const powers = fc.float64Array({ minLength: 3, maxLength: 3, noNaN: true, noDefaultInfinity: true });
  const spectrum = fc.record({ name: fc.constantFrom("TT", "a,b", "=sum", "left ear"), values: powers });
  const property = fc.asyncProperty(fc.array(spectrum, { minLength: 1, maxLength: 3 }), async (spectra) => {
    const table = { normalization: "dl", spectra };
    expect(await readSpectra(writeSpectra(table))).toEqual(table);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("takes bare columns that start at degree 2 as C_l", async () => {
  const spectra = [{ name: "", values: Float64Array.of(0, 0, 5, 0.001) }];
  expect(await read("# a model\n  2   5\n  3   1D-3\n")).toEqual({ normalization: "cl", spectra });
});

test.each([
  ["l,cl\n", "found none"],
  ["1\n2\n", "line 1: Expected a degree l and then its power"],
  ["theta,phi\n0,1\n", "line 1: Expected a degree l"],
  ["l,m,re\n0,0,1\n1,-1,0\n1,0,0\n", 'line 4: Expected degree 2, but found "1"'],
  ["0,1\n2,1\n", "line 2: Expected degree 1"],
  ["0,1\n1,1,1\n", "line 2: Expected 1 number after the degree"],
  ["0,NaN\n", 'line 1: Expected a number, but found "NaN"'],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
