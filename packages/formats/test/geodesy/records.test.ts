import { builtInFormats, cofFormat, FormatError, grgsFormat, shmFormat } from "@optisphere/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes } from "../documents.js";
import { lines, read, refused, terms } from "./models.js";

const WMM = lines(
  "    2025.0            DEMO-2025     11/13/2024",
  "  1  0  -29000.0       0.0       12.0        0.0",
  "  1  1   -1400.0    4500.0       10.0      -21.0",
  "9".repeat(48),
  "9".repeat(48),
);
const GEOMAG = lines(
  "   DGRF2015  2015.00  1  0  0 2015.00 2020.00   -1.0  600.0         DGRF2015   0",
  " 1  0 -100.00  0.00  0.00  0.00    DGRF2015   1",
  " 1  1   10.00 20.00  0.00  0.00    DGRF2015   2",
  "   IGRF2020  2020.00  2  1  0 2020.00 2025.00   -1.0  600.0         IGRF2020   0",
  " 1  0 -200.00  0.00  3.00  0.00    IGRF2020   1",
  " 1  1   30.00 40.00  1.00 -2.00    IGRF2020   2",
  ...terms(2, 2).map(([l, m]) => ` ${l}  ${m}  8.00  6.00  0.00  0.00    IGRF2020   3`),
);
const shmRows = terms(2, 3).map(
  ([l, m]) => `GRCOF2    ${l}    ${m} -${l}.${m}D-04 0.${m}e-06 1.0e-12 0.0e+00 20200101.0000 20200201.0000 ynnn`,
);
const GSM = lines(
  "header:",
  "  dimensions:",
  "    degree                : 3",
  "    order                 : 3",
  "  non-standard_attributes:",
  "    normalization         : fully normalized",
  "    permanent_tide_flag   : inclusive permanent tide",
  "    earth_gravity_param   :",
  "      long_name           : gravitational constant times mass of Earth",
  "      value               : 3.9860044150e+14",
  "    mean_equator_radius   :",
  "      units               : meters",
  "      value               : 6.3781363000e+06",
  "  variables:",
  "    - degree              :",
  "        long_name         : spherical harmonic degree l",
  "# End of YAML header",
  ...shmRows,
);
const SHM = lines(
  "FIRST  DEMO                                      SHM     GFZ 20040101",
  "CMMNT  A model: with a rate",
  "EARTH 0.3986004415E+15 0.6378136460E+07",
  "SHM     3    3 1.00 fully normalized exclusive permanent tide",
  "GRDOTA    2    0 0.1D-10 0.0D+00 0.0D+00 0.0D+00 19970101 nnnn",
  ...shmRows,
);
const grgsHeader = (degree) => [
  "FIELD - DEMO",
  "        AE                  1/F                 GM                 OMEGA",
  "0.63781364600000E+070.29825765000000E+030.39860044150000E+150.72921150000000E-04",
  "REFERENCE DATE : 1997.00",
  `MAXIMAL DEGREE : ${degree}     Sigmas calibration factor : .5000E+01 (applied)`,
  " L  M DOT         CBAR                SBAR             SIGMA C      SIGMA S",
];
const grgs = (degree) =>
  lines(
    ...grgsHeader(degree),
    "  2  0DOT 0.10000000000000E-10 0.00000000000000E+00  .143968E-11  .000000E+00",
    ...terms(2, degree).map(
      ([l, m]) => `${String(l).padStart(3)}${String(m).padStart(3)}   -0.25000000000000E-03-0.${m}E-06  .2E-10  .0E+00`,
    ),
  );

describe(".COF", () => {
  it("follows the World Magnetic Model's rates, within its five years", async () => {
    const { values, metadata } = await read(cofFormat, WMM, { epoch: 2027 });
    expect(values).toEqual([0, 4458, -28976, -1380]);
    expect(metadata.details).toEqual({ modelname: "DEMO-2025", radius: 6371200, units: "nT", epoch: 2027 });
    for (const epoch of [undefined, 2024, 2031]) {
      expect((await refused(cofFormat, WMM, { epoch })).message).toContain("2025.0 to 2030.0");
    }
  });

  it("goes straight between the IGRF's epochs, and by its rates after the last", async () => {
    expect((await read(cofFormat, GEOMAG, { epoch: 2017.5 })).values).toEqual([0, 30, -150, 20, 3, 3, 4, 4, 4]);
    expect((await read(cofFormat, GEOMAG, { epoch: 2022 })).values).toEqual([0, 36, -194, 32, 6, 6, 8, 8, 8]);
  });
});

it("takes a World Magnetic Model in Geomag's form from the start that it states", async () => {
  const file = lines(
    "   DEMO2015  2015.00  1  1  0 2014.75 2020.00    -1.0 600.0         DEMO2015   0",
    " 1  0   -100.00      0.00      8.00      0.00                       DEMO2015   1",
    " 1  1     10.00     20.00      4.00     -4.00                       DEMO2015   2",
  );
  expect((await read(cofFormat, file, { epoch: 2014.75 })).values).toEqual([0, 21, -102, 9]);
  expect((await refused(cofFormat, file, { epoch: 2014.5 })).message).toContain("2014.75 to 2020.0");
});

describe("gravity from satellites", () => {
  it("names no model where the record FIRST leaves that blank", async () => {
    expect((await read(shmFormat, SHM.replace("DEMO", "    "))).metadata.details.modelname).toBeUndefined();
  });

  it.each([
    // After 7.125 years the yearly phase is 45°, and the half-yearly 90°. Sumatra's step is still to come.
    [2004.125, 7.125 + (2 + 3) * Math.SQRT1_2 + 4 + 6],
    [2005, 8 + 3 + 5],
  ])("sums GRGS's periodic terms and its step at %f", async (epoch, sum) => {
    const rows = ["S1A", "C1A", "S2A", "C2A", "SUM"].map(
      (key, i) => `  2  0${key} 0.${i + 2}0000000000000E-10 0.00000000000000E+00  .143968E-11  .000000E+00 00`,
    );
    expect((await read(grgsFormat, grgs(3) + lines(...rows), { epoch })).values[6]).toBeCloseTo(
      -2.5e-4 + sum * 1e-11,
      18,
    );
  });

  it.each(["any words", ""])("takes %j for the comments of GRGS's header", async (comment) => {
    const file = grgs(3).replace(/^.*OMEGA$|^ L {2}M.*$/gm, comment);
    expect(grgsFormat.detect(bytes(file))).toBe(true);
    expect(await read(grgsFormat, file)).toEqual(await read(grgsFormat, grgs(3)));
  });

  it("reads a month, with its constants and its middle", async () => {
    const { values, metadata, warnings } = await read(shmFormat, GSM);
    expect([values[0], values[6], values[5], warnings]).toEqual([1, -2e-4, 1e-7, []]);
    const epoch = expect.closeTo(2020 + 15.5 / 366, 9);
    expect(metadata.details).toEqual({ gm: 3.986004415e14, radius: 6378136.3, tideSystem: "zero_tide", epoch });
  });

  it.each([
    [shmFormat, SHM, -2e-4],
    [grgsFormat, grgs(3), -2.5e-4],
  ])("applies rates", async (format, file, c20) => {
    const { values, metadata } = await read(format, file, { epoch: 2007 });
    expect(values[6]).toBeCloseTo(c20 + 1e-10, 18);
    expect(metadata.details).toMatchObject({ modelname: "DEMO", gm: 3.986004415e14, radius: 6378136.46, epoch: 2007 });
    expect((await read(format, file)).warnings).toEqual([expect.stringContaining("reference epoch, 1997.0")]);
  });

  it("splits GRGS's columns where l and m touch", async () => {
    expect((await read(grgsFormat, grgs(101), { epoch: 1997 })).values[101 ** 2]).toBe(-0.101e-6);
  });

  it("refuses records that it would otherwise lose", async () => {
    expect((await refused(shmFormat, `${GSM}GDRIFT 2 0 1 0 0 0\n`)).message).toContain("GDRIFT records are not read");
    expect((await refused(shmFormat, GSM.replace(": 3", ": 2"))).message).toContain("header gives degree 2");
  });
});

describe.each([
  ["WMM", cofFormat, WMM, 2027],
  ["Geomag", cofFormat, GEOMAG, 2017],
  ["GSM", shmFormat, GSM, undefined],
  ["SHM", shmFormat, SHM, 2007],
  ["GRGS", grgsFormat, grgs(3), 2007],
])("%s", (_, format, file, epoch) => {
  const attempt = (text) =>
    read(format, text, { epoch }).catch((error) => {
      expect(error).toBeInstanceOf(FormatError);
      return undefined;
    });

  it("is known by its content", () => {
    expect(builtInFormats.find((other) => other.detect?.(bytes(file)))).toBe(format);
  });

  it("is never read as other values when cut, without a word", async () => {
    const { values } = await read(format, file, { epoch });
    for (let length = 0; length < file.length; length++) {
      const result = await attempt(file.slice(0, length));
      if (result && !/cut short/.test(result.warnings.join())) expect(result.values).toEqual(values);
    }
  });

  it("gives a FormatError or a valid document when damaged", async () => {
    const added = fc.string({ unit: fc.constantFrom(..."019 .:-+eD#\n\0"), maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(file.length), fc.nat(3), added), { maxLength: 3 }), async (edits) => {
        const damaged = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), file);
        expect(format.detect(bytes(damaged))).toBeTypeOf("boolean");
        const result = await attempt(damaged);
        if (result) expect(result.values.filter(Number.isFinite)).toHaveLength(result.metadata.bandLimit ** 2);
      }),
      { seed: 16, numRuns: 150 },
    );
  });
});
