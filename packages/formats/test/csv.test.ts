import { builtInFormats, csvFormat, FormatError, formatForName, jsonFormat } from "@optisphere/formats";
import { describe, expect, it } from "vitest";
import { bytes, readText, writeText } from "./documents.js";

const f64 = (...values: number[]) => Float64Array.from(values);
const points = { theta: f64(0.5, 1), phi: f64(0, 2) };

describe("files of format version 1", () => {
  // These texts must open in every later release.
  const stored = [
    ["# formatVersion: 1\ntheta,phi\n0.5,0\n1,2\n", { kind: "points", points, metadata: {} }],
    [
      "# formatVersion: 1\n# bandLimit: 2\ntheta,phi,value\n0.5,0,-0\n1,2,1e-300\n",
      { kind: "samples", points, values: f64(-0, 1e-300), complex: false, signals: 1, metadata: { bandLimit: 2 } },
    ],
    [
      "# formatVersion: 1\n# spin: -2\ntheta,phi,left_re,left_im,right_re,right_im\n0.5,0,1,2,5,6\n1,2,3,4,7,8\n",
      {
        kind: "samples",
        points,
        values: f64(1, 2, 3, 4, 5, 6, 7, 8),
        complex: true,
        signals: 2,
        names: ["left", "right"],
        metadata: { spin: -2 },
      },
    ],
    [
      "# formatVersion: 1\n# bandLimit: 2\n# convention: complex\nl,m,re,im\n0,0,1,2\n1,-1,3,4\n1,0,5,6\n1,1,7,8\n",
      {
        kind: "coefficients",
        values: f64(1, 2, 3, 4, 5, 6, 7, 8),
        complex: true,
        signals: 1,
        metadata: { bandLimit: 2, convention: "complex" },
      },
    ],
  ];
  it.each(stored)("reads and writes %j", async (text, document) => {
    expect(await readText(text)).toMatchObject(document);
    expect(await writeText(document)).toBe(text);
  });
});

describe("reading", () => {
  it("takes columns in any order and case, with quotes, blank lines and comments, and counts lines", async () => {
    const document = await readText('\ufeff# note: hi\r\n"Value", PHI ,Theta\r\n\r\n"7",0, .5\r# more\n+8.,2,1E0');
    expect(document).toMatchObject({ points, values: f64(7, 8), lines: Uint32Array.of(4, 6) });
  });

  it("sorts coefficients, and their lines with them", async () => {
    expect(await readText("l,m,value\n1,1,4\n0,0,1\n1,0,3\n1,-1,2\n")).toMatchObject({
      values: f64(1, 2, 3, 4),
      lines: Uint32Array.of(3, 5, 4, 2),
      metadata: { bandLimit: 2 },
    });
  });

  it.each(["", "NaN", "nan", "-1.6375e30", "-1.637499996306027e30"])("reads the sample %j as missing", async (cell) => {
    expect((await readText(`theta,phi,value\n1,2,${cell}\n`)).values).toEqual(f64(Number.NaN));
  });

  it.each(["1.5x", "0x10", "1 2", "1e", "3.4.5", "Infinity", "1e999", "--1", "."])(
    "refuses the number %j",
    async (cell) => {
      await expect(readText(`theta,phi,value\n1,2,3\n1,2,${cell}\n`)).rejects.toMatchObject({
        line: 3,
        message: expect.stringContaining(`line 3: Column "value" holds "${cell}"`),
      });
    },
  );

  const halfSet = [0, 1, 2, 3].flatMap((l) => Array.from({ length: l + 1 }, (_, m) => `${l},${m},1,0\n`)).join("");
  it.each([
    ["", /no table/],
    ["theta,phi\n", /no rows/],
    ["1,2,3\n", /line 1: Expected a header .* "1,2,3"/],
    ["theta,phi,value\n1,2\n", /line 2: Expected 3 cells.* found 2/],
    ["theta,phi,value\n1,2,3,5\n", /line 2: Expected 3 cells.* found 4/],
    ["theta,phi,value\n,2,3\n", /line 2: Column "theta" needs a number/],
    ['theta,phi,value\n1,2,"3\n', /line 2: .*quote/],
    ["theta,phi,re\n", /"re" has no partner "im"/],
    ["theta,phi,re,im,weight\n", /"weight" is real/],
    ["theta,phi,a,A\n", /Two columns/],
    ["theta,phi,,a\n1,2,3,4\n", /line 2: Column 3 has no name/],
    ["l,m\n", /no values/],
    [`l,m,re,im\n${halfSet}`, /has 10 coefficients.*L = 4\) has 16.*l = 1, m = -1.*negative m/],
    ["# bandLimit: 2\nl,m,value\n0,0,1\n", /has 1 coefficients.* has 4/],
    ["# bandLimit: 1\nl,m,value\n0,0,1\n1,0,1\n", /line 4: Degree 1 is not below/],
    ["l,m,value\n0,0,1\n0,0,2\n", /line 3: l = 0, m = 0 repeats line 2/],
    ["l,m,value\n1,2,1\n", /line 2: l and m must be/],
    ["l,m,value\n0.5,0,1\n", /line 2: l and m must be/],
    ["l,m,value\n0,0,1\n1e9,0,1\n", /line 3: .*4096/],
    ["l,m,re,im\n0,0,1,NaN\n", /line 2: Column "im" needs a number/],
    ["l,m,value\n0,0,-1.6375e30\n", /line 2: Column "value" needs a number/],
    ["# formatVersion: 2\nnew layout", /line 1: .*version 2.*Update/],
    ["# bandLimit: 99999\n", /line 1: .*4096/],
    ["# spin: half\n", /line 1: spin must be a whole number/],
    ["# spin: 1\n# spin: 2\n", /line 2: spin is 2 here but 1 above/],
  ])("refuses %j", async (text, message) => {
    await expect(readText(text)).rejects.toThrow(message);
    await expect(readText(text)).rejects.toBeInstanceOf(FormatError);
  });

  function* endless(head: string, piece: string) {
    yield bytes(head);
    for (;;) yield bytes(piece);
  }
  it("stops an endless line, table or JSON text", async () => {
    await expect(csvFormat.read(endless("", "x".repeat(1e5)))).rejects.toThrow(/line 1: The line is over/);
    await expect(csvFormat.read(endless("theta,phi\n", "1,2\n"), { maxNumbers: 10 })).rejects.toThrow(
      /line 7: .*limit/,
    );
    await expect(jsonFormat.read(endless("{", " ".repeat(1e5)))).rejects.toThrow(/over \d+ characters/);
  });
});

describe("writing", () => {
  const samples = { kind: "samples", points, values: f64(1, 2, 3, 4), complex: false, signals: 2, metadata: {} };

  it("keeps names as text in a spreadsheet, and reads them back", async () => {
    const names = ["=SUM(A1,B1)", 'say "hi"'];
    const text = await writeText({ ...samples, names });
    expect(text).toContain(`theta,phi,"'=SUM(A1,B1)","say ""hi"""\n`);
    expect(await readText(text)).toMatchObject({ names });
  });

  it.each([
    [{ signals: 3 }, /Expected 6 numbers.* has 4/],
    [{ values: f64(1, 2, Number.POSITIVE_INFINITY, 4) }, /values\[2\] is Infinity/],
    [{ names: ["a"] }, /Expected 2 names/],
    [{ names: ["a", "a"] }, /Two columns/],
    [{ names: ["re", "im"] }, /would read back/],
    [{ metadata: { convention: "a\nb" } }, /one word/],
  ])("refuses %j", async (change, message) => {
    await expect(writeText({ ...samples, ...change })).rejects.toThrow(message);
  });
});

it("finds a format by a name's ending", () => {
  expect(formatForName("a.b/GRID.Json", builtInFormats)).toBe(jsonFormat);
  expect(formatForName("a.json/grid", builtInFormats)).toBeUndefined();
});
