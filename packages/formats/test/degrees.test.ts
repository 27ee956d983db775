import { FormatError, readDegreeWeights, writeSpectra } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";

const read = async (text) => [...(await readDegreeWeights([Buffer.from(text)]))];

it("reads weights in any order and with any separator", async () => {
  const weights = fc.array(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    { minLength: 1 },
  );
  const property = fc.asyncProperty(
    weights,
    fc.constantFrom(",", ", ", ";", "\t", "  "),
    fc.boolean(),
    async (values, mark, header) => {
      const decimal = /[;\t]/.test(mark) ? "," : ".";
      const rows = values.map((value, l) => l + mark + String(value).replace(".", decimal)).reverse();
      expect(await read(["\ufeff# beam", header ? `"L"${mark}b_l` : "", ...rows].join("\r\n"))).toEqual(values);
      expect(await read([header ? "weight" : "", ...values].join("\n"))).toEqual(values);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it("marks the degrees left out", async () => {
  expect(await read("2.0e0 5D-1")).toEqual([NaN, NaN, 0.5]);
});

it.each([
  ["", /no weights/],
  ["l,m,value\n0,0,1", /3 cells, not 2/],
  ["weight,l\n1,0", /Found "weight,l"/],
  ["nan\n1\n", /Found "nan"/],
  ["0,1\n0,2", /Degree 0 is given twice/],
  ["0,1\n1,", /Found "1,"/],
  ["1e9,1", /from 0 to 65536/],
  ["0.5,1", /whole number/],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it("gives weights or a FormatError for any text", async () => {
  const text = fc.array(fc.constantFrom(...'012.,;\t\n\n -e#l"')).map((letters) => letters.join(""));
  const property = fc.asyncProperty(text, async (content) => {
    const result = await read(content).catch((error) => error);
    expect(result instanceof FormatError || Number.isFinite(result.at(-1))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

it("writes spectra, with names as text", () => {
  const spectra = ["=A1", "a,b"].map((name) => ({ name, values: Float64Array.of(0.1, 2) }));
  const text = Buffer.concat([...writeSpectra({ normalization: "cl", spectra })]).toString();
  expect(text).toBe(`# normalization: cl\nl,'=A1,"a,b"\n0,0.1,0.1\n1,2,2\n`);
  expect(() => writeSpectra({ normalization: "cl", spectra: [] })).toThrow(/one or more/);
  expect(() => writeSpectra({ normalization: "a\n=1", spectra })).toThrow(/one word/);
});
