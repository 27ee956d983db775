import { csvFormat, FormatError, tsvFormat } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { bytes, inPieces, readText, writeText } from "./documents.js";

const settings = { seed: 7, numRuns: 200 };
const column = (cells: string[]) => `theta\tphi\tvalue\n${cells.map((cell) => `1\t2\t${cell}\n`).join("")}`;

it.each(["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE"])(
  "reads numbers as %s writes them, or asks",
  async (locale) => {
    const numbers = fc.array(fc.tuple(fc.integer({ min: -2e7, max: 2e7 }), fc.nat(5)), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(numbers, fc.boolean(), async (parts, useGrouping) => {
      const values = parts.map(([digits, decimals]) => digits / 10 ** decimals);
      const format = new Intl.NumberFormat(locale, { useGrouping, maximumFractionDigits: 5 });
      const data = [bytes(column(values.map(format.format)).replaceAll("\t", ";"))];
      const decimal = format.format(0.5).includes(",") ? "comma" : "point";
      expect([...(await csvFormat.read(data, { decimal })).values]).toEqual(values);
      const outcome = await csvFormat.read(data).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.setting[0]).toBe("decimal");
      else expect([...outcome.values]).toEqual(values);
    });
    await fc.assert(property, { ...settings, numRuns: 100 });
  },
);

it.each([
  [
    ["1,234", "0,5"],
    [1.234, 0.5],
  ],
  [
    ["1,234", "1,234.5"],
    [1234, 1234.5],
  ],
  [
    ["1.234", "1.234.567"],
    [1234, 1234567],
  ],
  [
    ["1.234", "7"],
    [1.234, 7],
  ],
])("settles %j from the other cells", async (cells, values) => {
  expect([...(await readText(column(cells))).values]).toEqual(values);
});

it.each([
  [column(["1,234", "0.5"]), /line 2: .*may mark decimals or group thousands/],
  [column(["0.5", "1.234,5"]), /line 3: "." groups thousands.*line 2/],
  [column(["0.5", "0x10"]), /line 3: .*"0x10"/],
  [column(["oops", "0.5"]), /line 2: .*"oops"/],
  [column(["1.5 K"]), /line 2: .*"1.5 K"/],
  ["theta,phi,value\n1,2,0,5\n", /Decimal commas need quotes/],
  ["theta,phi,value\noops,2,3\n1,2,3\n", /line 2: .*"oops"/],
  ["1,2,3\ntheta,phi,value\n1,2,3\n", /line 1: Expected a header/],
  ["lat,lon (grad)\n10,20\n", /unit that is not known/],
  ["lat (°W),lon\n10,20\n", /unit of a longitude/],
  ["lat,lon\n120,20\n", /line 2: lat is 120.*swapped/],
  ["lat,lon\n-10S,20E\n", /line 2: .*"-10S"/],
  ["theta [deg],phi\n-30,20\n", /line 2: .*colatitude/],
  ["x,y,z\n0,0,0\n", /line 2: .*no direction/],
  ["x [m],y [m],z [cm]\n1,2,3\n", /different units/],
  ["l,m,C,S\n0,0,0,1\n", /line 2: S is 1 at m = 0/],
  ["l,m,C,S\n0,0,1,0\n1,1,1,1\n", /first one missing is l = 1, m = 0/],
  ["l,m,C,S,sigma\n0,0,1,0,0\n", /"sigma" is neither C nor S/],
  ["# convention: healpy\nl,m,re,im\n0,0,1,0\n1,-1,1,0\n1,0,1,0\n1,1,1,0\n", /line 4: .*no negative orders/],
  ["# bandLimit: 4096\nl,m,re,im\n0,0,1,0\n", /has 1 coefficients/],
  ["PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0", /Expected/],
  ["words\n".repeat(2000), /line 1: Expected a header/],
  [`theta,phi,${"a,".repeat(70000)}`, /over 65536 cells/],
])("refuses table %#", async (text, message) => {
  await expect(readText(text)).rejects.toThrow(message);
  await expect(readText(text)).rejects.toBeInstanceOf(FormatError);
});

it("warns that one of our own tables may have been cut inside its last number", async () => {
  const warnings = [];
  await csvFormat.read([bytes("# formatVersion: 1\nl,m,re,im\n0,0,1,1.2")], {
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(/line 3: .*cut short/)]);
});

it("reads names in any encoding, however the bytes are cut", async () => {
  const names = fc
    .string({ unit: fc.constantFrom(..."aäß°µ"), minLength: 1, maxLength: 40 })
    .map((name) => `w${name}w`);
  const encodings = fc.constantFrom("utf8", "utf16le", "latin1");
  const property = fc.asyncProperty(names, encodings, fc.integer({ min: 1, max: 70 }), async (name, encoding, size) => {
    // In Windows-1252 these pairs are valid UTF-8 too.
    fc.pre(!/ß[°µ]|ä[°µ]{2}/.test(name));
    const data = Buffer.from(`theta,phi,${name}\n1,2,3\n`, encoding);
    expect(await csvFormat.read(inPieces(data, size))).toMatchObject({ names: [name] });
  });
  await fc.assert(property, settings);
  const cyrillic = Buffer.from("theta,phi,\xf3\xf5\xee\n1,2,3\n", "latin1");
  expect(await csvFormat.read([cyrillic], { encoding: "windows-1251" })).toMatchObject({ names: ["ухо"] });
});

it("writes prose in a detail as it is, and reads it back from the cells of a spreadsheet", async () => {
  const details = { license: "Free, if cited; ask lab@example.org", ears: "0 0.09 0; 0 -0.09 0", sum: "a, -1+b" };
  const document = { kind: "coefficients", values: Float64Array.of(1), complex: false, signals: 1 };
  const written = await writeText({ ...document, metadata: { bandLimit: 1, details } }, csvFormat);
  expect(written).toContain(
    `license: ${details.license}\n# details.ears: ${details.ears}\n# details.sum: a%2c %2d1+b\n`,
  );
  const quoted = written.replace(/[^,\n]+/g, '"$&"');
  for (const saved of [written, quoted, quoted.replaceAll(",", "\t")]) {
    expect((await readText(saved)).metadata.details).toEqual(details);
  }
});

it("keeps details and names through a spreadsheet, with no cell that is a formula", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."a1é.:%,;|\t\n \"'=+-@") });
  const details = fc.dictionary(text, fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true })), {
    minKeys: 1,
  });
  const name = fc.string({ unit: fc.constantFrom(..."a,;\"'=+-@"), minLength: 1 });
  const property = fc.asyncProperty(
    details,
    name,
    fc.constantFrom(csvFormat, tsvFormat),
    async (given, label, format) => {
      const metadata = { bandLimit: 1, details: { ...given } };
      const document = {
        kind: "coefficients",
        values: Float64Array.of(1),
        complex: false,
        signals: 1,
        names: [label],
        metadata,
      };
      const written = await writeText(document, format);
      expect(written).not.toMatch(/(^|[,;\t])["\s]*[=+\-@]/m);
      const padded = written.replaceAll("\n", format === csvFormat ? ",,\r\n" : "\t\t\r\n");
      expect(await readText(padded)).toMatchObject(document);
    },
  );
  await fc.assert(property, settings);
});

it("answers any jumble of a table's parts with a FormatError or a document that it can write", async () => {
  const heads = ["lat;lon;v", "x y z", "l,m,C,S", "az [deg]|el", "sep=;", "# theta phi", "l\tm\tre\tim"];
  const cell = fc.constantFrom("0", "0", "1", "-1", "0,5", "1.234", "45°N", "", '"', "deg", "NaN", "#", "1e308");
  const row = fc
    .tuple(fc.array(cell, { maxLength: 4 }), fc.constantFrom(...",; |\t"))
    .map(([cells, mark]) => cells.join(mark));
  const property = fc.asyncProperty(fc.constantFrom(...heads), fc.array(row, { maxLength: 3 }), async (head, rows) => {
    const outcome = await readText([head, ...rows].join("\n")).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(FormatError);
    else expect(await writeText(outcome)).toContain("formatVersion");
  });
  await fc.assert(property, { ...settings, numRuns: 1500 });
});
