import { type CoefficientsDocument, icgemFormat, type WriteOptions } from "@optisphere/formats";
import { describe, expect, it } from "vitest";
import { bytes } from "../documents.js";
import { lines, read, refused, terms } from "./models.js";

const HEADER = ["modelname test", "earth_gravity_constant 0.4E+15", "radius 6.4e6", "errors formal"];
const gfc = (header: string[], ...rows: string[]) => lines(...HEADER, ...header, "end_of_head ====", ...rows);
const rowsOf = (pairs: number[][]) => pairs.map(([l, m]) => `gfc ${l} ${m} ${l + 1}.${m} -${m}.5 0.0 0.0`);
const byOrder = (pairs: number[][]) => pairs.toSorted((a, b) => a[1] - b[1]);
const AROUND_C10 = ["gfc 0 0 1 0 0 0", "gfc 1 1 0 0 0 0"];

describe("static models", () => {
  it("reads a header among prose, stray keys and any code page", async () => {
    const text = lines(
      "Förste et al.",
      "radius 3394.20 km is the reference",
      "format of the rows: see below",
      "norm of the residuals",
      "body mars",
      "modelname jgm",
      "gravity_constant 4.28283763830d13",
      "radius 3.39420d6",
      "radius and GM are as in the original",
      "errors calibrated (sigma calibration factor = 2.00)",
      "tide_system zero_tide",
      "gfc",
      "gfc 2 0 9 9 9 9",
      "end_of_head",
      "gfc 0 0 1.0e0 0.0e0 0 0 20020101",
      "gfc 2 0 -.4841D-03 0.0D+00 0 0 20020101",
      "",
      "gfc 2 1 1d-9 2D-9 0 0",
      "gfc 2 2 3E-6 -.4-100 0 0 nnnn",
    );
    const { values, metadata, warnings } = await read(icgemFormat, Buffer.from(text.trim(), "latin1"));
    expect(values).toEqual([1, 0, 0, 0, -0.4e-100, 2e-9, -0.4841e-3, 1e-9, 3e-6]);
    expect(metadata).toEqual({
      bandLimit: 3,
      convention: "4pi",
      condonShortley: false,
      details: { modelname: "jgm", body: "mars", gm: 4.2828376383e13, radius: 3394200, tideSystem: "zero_tide" },
    });
    expect(warnings).toEqual([]);
    expect(icgemFormat.detect(bytes(text))).toBe(true);
  });

  it("ignores keys above begin_of_head, and honours norm", async () => {
    const text = `tide_system old\nbegin_of_head\n${gfc(["norm unnormalized"], "gfc 0 0 1 0")}`;
    const { metadata } = await read(icgemFormat, text);
    expect(metadata.convention).toBe("unnormalized");
    expect(metadata.details).not.toHaveProperty("tideSystem");
  });

  it("implies C(0,0) = 1 for gravity alone", async () => {
    const gravity = await read(icgemFormat, gfc([], ...rowsOf(terms(2, 2))));
    expect([gravity.values[0], gravity.warnings]).toEqual([1, [expect.stringMatching(/taken as 1/)]]);
    expect((await read(icgemFormat, gfc(["product_type topography"], ...rowsOf(terms(2, 2))))).values[0]).toBe(0);
  });

  it.each([
    ["a lower degree than the header's", ["max_degree 2000000000"], terms(0, 3), /rows stop at 3/],
    ["a lower order than degree", ["max_degree 5"], terms(0, 5).filter(([, m]) => m < 4), /orders stop at 3/],
    ["a term left out", [], terms(0, 3).toSpliced(7, 1), /lacks 1, from l = 3, m = 1. They are taken as zero/],
  ])("warns of %s", async (_, header, pairs, message) => {
    expect((await read(icgemFormat, gfc(header, ...rowsOf(pairs)))).warnings).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    ["a cut inside a degree", gfc([], ...rowsOf(terms(0, 4).slice(0, -3))), /cut short/],
    ["a cut before the last row", gfc([], ...rowsOf(terms(0, 4).slice(0, -1))), /cut short/],
    ["a cut inside an order", gfc([], ...rowsOf(byOrder(terms(0, 4)).slice(0, 11))), /cut short/],
    ["a cut inside order 0", gfc(["max_degree 9"], ...rowsOf(byOrder(terms(0, 9)).slice(0, 4))), /cut short/],
    ["a cut inside S", gfc([], ...rowsOf(terms(0, 1))).slice(0, -10), /line 8: Expected 7 fields/],
    ["a cut in the header", lines(...HEADER), /end_of_head/],
    ["no rows", gfc([]), /no coefficients/],
    ["a lone high degree", gfc([], "gfc 0 0 1 0", "gfc 900 900 1 0"), /Give every row/],
    ["rows above max_degree", gfc(["max_degree 1"], ...rowsOf(terms(0, 2))), /rows reach 2/],
    ["an unknown norm", gfc(["norm schmidt"]), /line 5: norm must be/],
    ["an unknown version", gfc(["format icgem3.0"]), /line 5: format must be/],
    ["an unknown row", gfc([], "gfx 0 0 1 0"), /line 6: Expected gfc/],
  ])("refuses %s", async (_, text, message) => {
    expect((await refused(icgemFormat, text)).message).toMatch(message);
  });

  it("says that an epoch has no effect", async () => {
    expect((await read(icgemFormat, gfc([], "gfc 0 0 1 0"), { epoch: 2020 })).warnings).toEqual([
      expect.stringMatching(/no effect/),
    ]);
  });
});

describe("version 1", () => {
  const model = (sigmas: string) =>
    gfc(
      [],
      `gfc 0 0 1 0 ${sigmas}`,
      `gfc 1 0 0 0 ${sigmas}`,
      `gfct 1 1 100 200 ${sigmas} 20050101`,
      `trnd 1 1 4 -4 ${sigmas}`,
      `acos 1 1 10 20 ${sigmas} 1.0`,
      `asin 1 1 30 40 ${sigmas} 1.0`,
      `acos 1 1 1 2 ${sigmas} 0.5`,
    );

  it.each(["", "0.1 0.1", "0.1 0.1 0.2 0.2"])("sums trend and periods after the σ columns %j", async (sigmas) => {
    // At Δ = 2.25 the yearly cosine is 0, the yearly sine 1 and the half-yearly cosine −1.
    const { values, warnings } = await read(icgemFormat, model(sigmas), { epoch: 2007.25 });
    expect(values[3]).toBeCloseTo(100 + 9 + 30 - 1, 12);
    expect(values[1]).toBeCloseTo(200 - 9 + 40 - 2, 12);
    expect(warnings).toEqual([]);
  });

  it("takes the reference epoch by default, cosines included, and says so", async () => {
    const { values, metadata, warnings } = await read(icgemFormat, model(""));
    expect([values[3], metadata.details?.epoch]).toEqual([111, 2005]);
    expect(warnings).toEqual([expect.stringMatching(/reference epoch, 2005.0/)]);
  });

  it("has no default when reference epochs differ", async () => {
    const text = model("").replace("gfc 1 0 0 0", "gfct 1 0 0 0 20080101");
    expect((await refused(icgemFormat, text)).setting?.[0]).toBe("epoch");
  });

  it("warns far from the reference epoch", async () => {
    expect((await read(icgemFormat, model(""), { epoch: 14 })).warnings).toEqual([expect.stringMatching(/far from/)]);
  });

  it.each([
    [["gfc 1 0 0 0 0 0", "dot 1 0 1 0 0 0"], /line 9: .*no gfct row/],
    [["gfct 1 0 0 0 0 0 20050101", "dot 1 0 1 0 0 0", "trnd 1 0 1 0 0 0"], /line 10: .*repeats line 9/],
    [["gfct 1 0 0 0 0 0 20050230"], /line 8: Expected a date/],
    [["gfct 1 0 0 0 0 0 20050101 20060101"], /line 8: .*format key/],
    [["gfct 1 0 0 0 0 0 20050101", "acos 1 0 1 0 0 0 0"], /line 9: Expected a period/],
  ])("refuses %j", async (rows, message) => {
    expect((await refused(icgemFormat, gfc([], ...AROUND_C10, ...rows))).message).toMatch(message);
  });

  it.each([
    [2010.5, 2010.5],
    ["2010.5", 2010.5],
    ["2010-07-02T12:00", 2010.5],
    ["2012-07-02", 2012.5],
    ["20120702", 2012.5],
    ["20100702.1200", 2010.5],
    ["20100702.5", 2010.5],
    ["20100702.5000", 2010.5],
    ["20100702.1160", 2010.5],
  ])("takes the epoch %j as %d", async (epoch, year) => {
    expect((await read(icgemFormat, model(""), { epoch })).metadata.details?.epoch).toBe(year);
  });

  it.each(["2023-02-29", "2023-13-01", "1/2/2023", "", "202301", Number.NaN])("refuses the epoch %j", async (epoch) => {
    expect((await refused(icgemFormat, model(""), { epoch })).message).toMatch(/neither a day/);
  });
});

describe("version 2", () => {
  const model = gfc(
    ["format icgem2.0"],
    ...AROUND_C10,
    "gfct 1 0 10 0 0 0 20000101.0000 20020101.0000",
    "trnd 1 0 1 0 0 0 20000101.0000 20020101.0000",
    "gfct 1 0 20 0 0 0 20020101.0000 20041226.0060",
    "trnd 1 0 2 0 0 0 20020101.0000 20041226.0060",
    "asin 1 0 5 0 0 0 20020101.0000 20041226.0060 1.0",
    "gfct 1 0 30 0 0 0 20060101.0000 20100101.0000",
  );

  it.each([
    [2001.5, 11.5],
    [2002, 20],
    [2003.25, 27.5],
    [2009, 30],
  ])("uses the one interval that holds %d", async (epoch, value) => {
    expect((await read(icgemFormat, model, { epoch })).values[2]).toBeCloseTo(value, 12);
  });

  it.each([
    [undefined, /no one reference epoch. It is valid from 2000.0 until before 2010.0/],
    [1999, /does not cover 1999.0/],
    [2010, /does not cover 2010.0/],
    [2005, /No interval of l = 1, m = 0 covers 2005.0/],
  ])("refuses the epoch %j", async (epoch, message) => {
    expect(await refused(icgemFormat, model, { epoch })).toMatchObject({
      message: expect.stringMatching(message),
      setting: ["epoch", expect.anything()],
    });
  });

  // C(1,0) of EIGEN-6S4v2 (Förste et al. 2016): a value, its trend, the interval, and the value that starts the next.
  it.each([
    ["7.01776593302E-11", "-3.77603884451E-12", "20020815.0817", 2003, 6.87432297897e-11],
    ["5.98071202915E-11", "-4.68373072834E-12", "20041226.0060", 2006, 5.50471384269e-11],
  ])("counts time as a published model does", async (value, trend, start, epoch, next) => {
    const rows = [`gfct 1 0 ${value} 0 0 0 ${start} 20500101.0000`, `trnd 1 0 ${trend} 0 0 0 ${start} 20500101.0000`];
    const { values } = await read(icgemFormat, gfc(["format icgem2.0"], ...AROUND_C10, ...rows), { epoch });
    // One minute of trend is 7e-18. Reading the tail as a fraction of a day, or 365.25-day years, is off by 4e-16 or more.
    expect(Math.abs(values[2] - next)).toBeLessThan(1e-17);
  });
});

describe("writing", () => {
  const details = {
    modelname: "m",
    body: "moon",
    gm: 4.9028e12,
    radius: 1738000,
    tideSystem: "tide_free",
    epoch: 2012,
  };
  const model: CoefficientsDocument = {
    kind: "coefficients",
    values: Float64Array.of(1, 0.1, 0.2, 0.3),
    complex: false,
    signals: 1,
    metadata: { bandLimit: 2, convention: "4pi", condonShortley: false, details },
  };
  const write = (metadata: object, options?: WriteOptions) => {
    const chunks = icgemFormat.write({ ...model, metadata: { ...model.metadata, ...metadata } }, options);
    return Buffer.concat([...(chunks as Iterable<Uint8Array>)]).toString();
  };

  it("keeps the details", async () => {
    expect((await read(icgemFormat, write({}))).document).toEqual(model);
  });

  it("asks for each constant that it lacks, and states no tide system unless told", () => {
    const asksFor = (option: string) => expect.objectContaining({ setting: [option, expect.anything()] });
    expect(() => write({ details: {} })).toThrow(asksFor("gm"));
    expect(() => write({ details: {} }, { gm: 1 })).toThrow(asksFor("referenceRadius"));
    expect(() => write({ details: {} }, { gm: 1, referenceRadius: 2 })).toThrow(asksFor("modelName"));
    const text = write({ details: {} }, { gm: 1, referenceRadius: 2, modelName: "my\nend_of_head model" });
    expect(text).toMatch(/^modelname +my_end_of_head_model$/m);
    expect(text).not.toMatch(/tide/);
  });

  it("refuses the phase, another convention and a bad constant", () => {
    expect(() => write({ condonShortley: true })).toThrow(/Condon-Shortley/);
    expect(() => write({ convention: "schmidt" })).toThrow(/these are in schmidt/);
    expect(() => write({}, { gm: -1 })).toThrow(/GM must be a number above 0/);
  });
});
