import { type CoefficientsDocument, csvFormat, shtoolsFormat } from "@optisphere/formats";
import { describe, expect, it } from "vitest";
import { bytes, writeText } from "../documents.js";
import { lines, read, refused, terms } from "./models.js";

const from = { convention: "4pi" };
const ROWS = ["0 0 1 0", "1 0 2 0", "1 1 3 4", "2 0 5 0", "2 1 6 7", "2 2 8 9"];
const VALUES = [1, 4, 2, 3, 9, 7, 5, 6, 8];

describe("rows", () => {
  it.each([
    ["spaces", lines(...ROWS)],
    ["commas and CRLF", ROWS.map((row) => `${row.replaceAll(" ", ", ")}\r\n`).join("")],
    ["tabs", lines(...ROWS).replaceAll(" ", "\t")],
    ["degrees as floats", lines(...ROWS).replace(/^(\d) (\d)/gm, "$1.0e+00 $2.000")],
    ["standard deviations", lines(...ROWS.map((row) => `${row} 0.1 0.2`))],
    ["three fields at m = 0", lines(...ROWS).replace(/ 0$/gm, "")],
    ["comments and blank lines", lines("# a model", "", ...ROWS.slice(0, 3), "  ", "# more", ...ROWS.slice(3), "")],
    ["column names", lines("l m C(l,m) S(l,m)", ...ROWS)],
    ["Fortran exponents", lines("0 0 100.0E-002 0", "1 0 .2D+01 0", "1 1 3.0+000 0.4d1", ...ROWS.slice(3))],
  ])("reads and detects %s", async (_, text) => {
    expect(await read(shtoolsFormat, text, from)).toMatchObject({ values: VALUES, warnings: [] });
    expect(shtoolsFormat.detect(bytes(text))).toBe(true);
  });

  it("reads the smallest files", async () => {
    expect((await read(shtoolsFormat, lines("0 0 7"), from)).values).toEqual([7]);
    expect((await read(shtoolsFormat, lines("1 0 2", "1 1 3 4"), from)).values).toEqual([0, 4, 2, 3]);
  });

  it.each([" 3390.0 1998.0 1998.0 1999.6493", "3390 0 0 0", "2 2 3390 1", "6371000.0, 3.9e14, 0, 2\n2 2"])(
    "skips a title and the numeric header %j, and says so",
    async (header) => {
      const text = lines("n*=2 fit (night, day)", header, "  1  0  2", "  1  1  3  4", "2 0 5", ...ROWS.slice(4));
      const { values, warnings } = await read(shtoolsFormat, text, { convention: "schmidt" });
      expect(values).toEqual([0, ...VALUES.slice(1)]);
      expect(warnings).toEqual([expect.stringMatching(/^Skipped lines 1 to [23] as a header/)]);
      expect(shtoolsFormat.detect(bytes(text))).toBe(true);
    },
  );

  it("does not take a title for the names of columns", async () => {
    expect((await read(shtoolsFormat, lines("Mars to degree and order 2", ...ROWS), from)).values).toEqual(VALUES);
  });

  it("asks for a normalisation that is not stated, and refuses one of another field", async () => {
    for (const convention of [undefined, "mrtrix"]) {
      expect((await refused(shtoolsFormat, lines(...ROWS), { convention })).setting?.[0]).toBe("convention");
    }
  });

  it.each([
    ["a cut between rows", lines(...ROWS.slice(0, 5)), /lacks 1, from l = 2, m = 2.*cut short/],
    ["a cut inside a row", lines(...ROWS).slice(0, -3), /line 6: Expected 4 fields/],
    ["a cut after a whole degree", lines("# bandLimit: 4", ...ROWS), /degree 3, but the rows stop at 2/],
    ["a hole", lines(...ROWS.toSpliced(3, 1)), /l = 2, m = 0. Give every row/],
    ["a repeat", lines(...ROWS, "2 1 0 0"), /line 7: l = 2, m = 1 repeats line 5/],
    ["a damaged first row", lines("0 0 1x 0", ...ROWS.slice(1)), /line 1: .* for C, but found "1x"/],
    ["an empty cell", lines(...ROWS.slice(0, 5), "2,2,,9"), /line 6: .* for C, but found ""/],
    ["decimal commas", lines("0 0 1,5 0,0", "1 0 2,5 0,0", "1 1 3,5 4,5"), /line 3: .* found "3,5"/],
    ["NaN", lines(...ROWS.slice(0, 5), "2 2 NaN 9"), /line 6/],
    ["a negative order", lines(...ROWS, "2 -1 1 1"), /line 7: .* 0 ≤ m ≤ l/],
    ["a huge degree", lines(...ROWS, "99999999 0 1 0"), /line 7: .*4096/],
    ["no rows", lines("just words"), /no coefficients/],
  ])("refuses %s", async (_, text, message) => {
    expect((await refused(shtoolsFormat, text, from)).message).toMatch(message);
  });

  it("warns when the last number may be cut", async () => {
    expect((await read(shtoolsFormat, ROWS.join("\n"), from)).warnings).toEqual([expect.stringMatching(/line break/)]);
  });

  it("keeps to maxNumbers", async () => {
    expect((await refused(shtoolsFormat, lines(...ROWS), { ...from, maxNumbers: 8 })).message).toMatch(/limit of 8/);
  });
});

describe("PDS SHADR tables", () => {
  const table = (header: string, last = 3) =>
    [
      header,
      ...terms(2, last).map(([l, m]) => `    ${l},    ${m},-${l}.${m}E-04, ${m}.0E-05, 1.0E-11, 0.0E+00   `),
      "",
    ].join("\r\n");
  const mars = (rest: string) =>
    ` 3.3960000000000000E+03, 0.4282837285418775E+05, 0.2380E+04, ${rest}, 0.0E+00, 0.0E+00   `;

  it("takes the normalisation, the radius and GM from the header, and C(0,0) = 1", async () => {
    const { values, metadata, warnings } = await read(shtoolsFormat, table(mars("3, 3, 1")));
    expect(values.slice(0, 9)).toEqual([1, 0, 0, 0, 2e-5, 1e-5, -2e-4, -2.1e-4, -2.2e-4]);
    expect(metadata).toMatchObject({ convention: "4pi", details: { radius: 3396000, gm: 4.282837285418775e13 } });
    expect(warnings).toEqual([]);
    expect((await read(shtoolsFormat, table(mars("3, 3, 0")))).metadata.convention).toBe("unnormalized");
  });

  it("asks where the header says 'other' or is of topography, and implies no C(0,0)", async () => {
    for (const header of [mars("3, 3, 2"), "3396.0, 1.0, 0.0, 3, 3, 1, 0.0, 0.0"]) {
      expect((await refused(shtoolsFormat, table(header))).setting?.[0]).toBe("convention");
      expect((await read(shtoolsFormat, table(header), from)).values[0]).toBe(0);
    }
  });

  it("drops a radius and GM that are swapped or in metres", async () => {
    for (const constants of ["324858.592, 6051.0", "6051000.0, 3.24858592E+14"]) {
      const { metadata, warnings } = await read(shtoolsFormat, table(`${constants}, 0, 3, 3, 1, 0, 0`));
      expect(metadata.details).toBeUndefined();
      expect(warnings).toEqual([expect.stringMatching(/fit no planet/)]);
    }
  });

  it("warns of a table trimmed to a lower degree, and refuses one cut inside a degree", async () => {
    const text = table(mars("120, 120, 1"));
    expect((await read(shtoolsFormat, text)).warnings).toEqual([expect.stringMatching(/120, but the rows stop at 3/)]);
    expect((await refused(shtoolsFormat, text.slice(0, text.lastIndexOf("    3,    3")))).message).toMatch(/cut short/);
  });
});

describe("complex rows", () => {
  // Without the phase, Y(1,1) = N sin θ e^{iφ} and Y(1,−1) = −N sin θ e^{−iφ}. The real functions have √2 N, or N if
  // unnormalised. So P Y(1,1) + M Y(1,−1) = N sin θ [(P − M) cos φ + i (P + M) sin φ].
  it.each([
    ["4pi", Math.SQRT1_2],
    ["unnormalized", 1],
  ])("become the real and imaginary parts of the field in %s", async (convention, scale) => {
    const text = lines("0, 0, (1+2j), 0j", "1, 0, -3e-1j, 0j", "1, 1, (5+7j), (1-2e+00j)");
    const { values, document } = await read(shtoolsFormat, text, { convention });
    expect(document).toMatchObject({ signals: 2, names: ["real_part", "imaginary_part"] });
    expect(values).toEqual([1, -5 * scale, 0, 4 * scale, 2, 6 * scale, -0.3, 9 * scale]);
  });
});

describe("tables with named columns", () => {
  it.each([
    lines("l,m,re,im", "0,0,1,0", "1,-1,0,0", "1,0,2,0", "1,1,3,4"),
    lines("theta,phi,re,im", "0,0,1,0", "1,0,2,0", "1,1,3,4"),
  ])("go to the table reader", async (text) => {
    expect(shtoolsFormat.detect(bytes(text))).toBe(false);
    expect((await read(shtoolsFormat, text)).document).toEqual((await read(csvFormat, text)).document);
  });

  it.each([
    lines("l m re im", ...ROWS),
    lines("0 0 1", "1 0 2", "1 1 3", "2 0 4"),
    lines("0 0 1 0", "1 -1 1 0", "1 0 1 0", "1 1 1 0"),
    lines("0 0 0 0", "1 0 0 1000", "0 1 0 1000"),
  ])("and other numbers are not claimed: %j", (text) => expect(shtoolsFormat.detect(bytes(text))).toBe(false));
});

describe("writing", () => {
  const model: CoefficientsDocument = {
    kind: "coefficients",
    values: Float64Array.from(VALUES),
    complex: false,
    signals: 1,
    metadata: { bandLimit: 3, convention: "schmidt", condonShortley: true, details: { radius: 6371200, units: "nT" } },
  };

  it("puts everything but the rows on # lines, which read back", async () => {
    const text = await writeText(model, shtoolsFormat);
    const numbers = (row: string) => row.trim().split(/ +/).map(Number);
    const rows = text.split("\n").filter((line) => line !== "" && !line.startsWith("#"));
    expect(rows.map(numbers)).toEqual(ROWS.map(numbers));
    expect((await read(shtoolsFormat, text)).document).toEqual(model);
  });

  it.each([
    [{ values: new Float64Array(18), signals: 2 }, /one scalar field, but there are 2/],
    [{ values: new Float64Array(18), complex: true }, /these are complex/],
    [{ metadata: { bandLimit: 3 } }, /no stated convention/],
    [{ metadata: { bandLimit: 3, convention: "4pi", spin: 2 } }, /spin 2/],
  ])("refuses what the rows cannot hold", async (change, message) => {
    await expect(async () => writeText({ ...model, ...change }, shtoolsFormat)).rejects.toThrow(message);
  });
});
