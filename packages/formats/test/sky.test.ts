import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { detectFitsSpectra, fitsFormat, readFitsSpectra, writeFitsSpectra } from "../src/fits.js";
import { csvFormat, detectSpectra, FormatError, readSpectra, writeSpectra } from "../src/index.js";
import { file, floats, header, MAP, mapFile, ramp, read, table } from "./fits-files.js";

const cut = (pixels, start, cards = {}) =>
  table(
    [
      { name: "PIXEL", type: "J", cells: pixels },
      { name: "SIGNAL", type: "E", cells: ramp(start, pixels.length) },
      { name: "N_OBS", type: "J", cells: pixels.map(() => 7) },
      { name: "SERROR", type: "E", cells: pixels.map(() => 0.5) },
    ],
    { ...MAP, INDXSCHM: "EXPLICIT", POLAR: true, ...cards },
  );
const copy = (document) => Buffer.concat([...fitsFormat.write({ ...document, kind: "samples" })]);

describe("a cut sky", () => {
  const [t, q, u] = [cut([1, 4], 10), cut([1, 4], 20), cut([1, 4], 30)];

  it("has T, Q and U in the three SIGNAL columns", async () => {
    const { names, values, warnings } = await read(file(t, q, u));
    expect([names, [...values], warnings.length]).toEqual([["T", "Q", "U"], [10, 11, 20, 21, 30, 31], 1]);
    expect((await read(file(t, q, u), { hdu: 3 })).names).toEqual(["U"]);
  });

  it("may list other pixels in each, and state POLCCONV once", async () => {
    const { values } = await read(file(cut([4, 1], 10, { POLCCONV: "IAU" }), cut([1], 20), cut([9, 4], 30)));
    expect([...values]).toEqual([11, 10, NaN, 20, NaN, NaN, NaN, -31, -30]);
  });

  it("is refused if U is lost or the extensions disagree", async () => {
    await expect(read(file(t, q))).rejects.toThrow("none for U");
    await expect(read(file(t, q, cut([1, 4], 30, { NSIDE: 2 })))).rejects.toThrow("extension 3 differs");
  });

  it.each([
    ["N_OBS", "SERROR"],
    ["HITS", "II_COV"],
    ["Q_ERR", "U_ERR"],
    ["nhits", "variance"],
  ])("never has %s and %s as Q and U", async (...names) => {
    expect((await read(mapFile(floats("SIGNAL", ...names), { POLAR: true }))).names).toEqual(["T"]);
  });
});

it("takes a marker to one part in 10⁵, in any format", async () => {
  const cells = [-1.637505e30, -1.63749e30, -1.6374e30, ...ramp(0, 9)];
  const { values } = await read(mapFile([{ name: "T", type: "D", cells }]));
  expect([...values.subarray(0, 3)]).toEqual([NaN, NaN, -1.6374e30]);
  const text = await csvFormat.read([Buffer.from("theta,phi,value\n1,1,-1.637505e30\n1,2,3\n")]);
  expect(text).toMatchObject({ values: Float64Array.of(NaN, 3) });
});

it.each([
  ["Q_ML", "U_ML"],
  ["POL1", "POL2"],
])("keeps the IAU's sign through a copy of %s and %s", async (q, u) => {
  const original = mapFile(floats("I_STOKES", q, u), { POLCCONV: "IAU" });
  const again = await read(copy(await read(original, { fields: [q, u] })), { fields: [`Q=${q}`, `U=${u}`] });
  expect([again.values[0], again.values[12]]).toEqual([101, -201]);
});

it("negates U under another name, and its covariances with I and Q", async () => {
  const bytes = mapFile(floats("U_STOKES", "QU_COV", "UU_COV"), { POLCCONV: "IAU" });
  const { values } = await read(bytes, { fields: ["x=U_STOKES", "QU_COV", "UU_COV"] });
  expect([values[0], values[12], values[24]]).toEqual([-1, -101, 201]);
});

const NAMES = ["TEMPERATURE", "GRADIENT", "CURL", "G-T", "C-T", "C-G"];
const clFile = (cards = {}) => file(table(floats(...NAMES), cards));
const shape = { XTENSION: "TABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 12, NAXIS2: 4, TFIELDS: 1 };
const ASCII = file(
  header({ ...shape, TTYPE1: "TEMPERATURE", TBCOL1: 2, TFORM1: "E11.2", TUNIT1: "K^2" }),
  Buffer.from(
    ["1.5D+01", "2.0-100", "250", ""]
      .map((cell) => cell.padStart(12))
      .join("")
      .padEnd(2880),
  ),
);
const CAMB = "#    L    TT    EE    TE    PP\n    2   0.1E+04  0.3E-01  2.5  9\n    3   900  0.04  -3  9\n";
const plain = ({ spectra }) => Object.fromEntries(spectra.map(({ name, values }) => [name, [...values]]));

describe("spectra", () => {
  it("have TB before EB from HEALPix, and after it from healpy", async () => {
    expect(plain(await readFitsSpectra([clFile()])).TB[0]).toBe(401);
    expect(plain(await readFitsSpectra([clFile({ CREATOR: "healpy" })])).EB[0]).toBe(401);
  });

  it("are read from an ASCII table", async () => {
    const found = await readFitsSpectra([ASCII]);
    expect([plain(found), found.units]).toEqual([{ TT: [15, 2e-100, 2.5, 0] }, "K^2"]);
  });

  it("are D_l in μK² under CAMB's header, and keep that in CSV and FITS", async () => {
    const camb = await readSpectra([Buffer.from(CAMB)]);
    const expected = { TT: [0, 0, 1000, 900], EE: [0, 0, 0.03, 0.04], TE: [0, 0, 2.5, -3] };
    expect([camb.normalization, camb.units, plain(camb)]).toEqual(["dl", "uK^2", expected]);
    expect(await readSpectra(writeSpectra(camb))).toEqual(camb);
    const back = await readFitsSpectra(writeFitsSpectra(camb));
    expect([back.normalization, back.units, plain(back)]).toEqual(["dl", "uK^2", { ...expected, BB: [0, 0, 0, 0] }]);
  });

  it("come once each from CAMB's array of all pairs", async () => {
    const text = "#    L    TxT    TxE    TxP    TxW1    ExT    ExE    W1xW1\n     2   0.1E+04  3  7  8  3  0.5  9\n";
    const warnings: string[] = [];
    const found = await readSpectra([Buffer.from(text)], { onWarning: (message) => warnings.push(message) });
    expect([found.normalization, plain(found)]).toEqual(["dl", { TT: [0, 0, 1000], TE: [0, 0, 3], EE: [0, 0, 0.5] }]);
    expect(warnings).toEqual(["Left out TP, TW1, W1W1, of the lensing potential and the source windows."]);
  });

  it("are told from maps and coefficients", async () => {
    const files = [clFile(), ASCII, mapFile(floats("TEMPERATURE"))];
    expect(await Promise.all(files.map(detectFitsSpectra))).toEqual([true, true, false]);
    const texts = [CAMB, "l,weight\n0,1", "l,re,im,m\n", "l,b,value\n", "# normalization: 4pi\n0 0 1 0"];
    expect(texts.map((text) => detectSpectra(Buffer.from(text)))).toEqual([true, true, false, false, false]);
  });

  it("are refused if cut short or contradictory", async () => {
    await expect(readFitsSpectra([clFile().subarray(0, 5800)])).rejects.toThrow("cut short");
    await expect(readFitsSpectra([clFile({ "MAX-LPOL": 20 })])).rejects.toThrow("MAX-LPOL");
    await expect(readFitsSpectra([clFile({ NORMALIZ: "dl" })], { normalization: "cl" })).rejects.toThrow('is "dl"');
    await expect(
      readFitsSpectra([
        file(
          table([
            { name: "ELL", type: "E", cells: [2, 30] },
            { name: "D_ELL", type: "E", cells: [1, 1] },
          ]),
        ),
      ]),
    ).rejects.toThrow("Expected degree 3");
    await expect(readSpectra([Buffer.from(CAMB.slice(0, -1))])).rejects.toThrow("cut short");
    await expect(readSpectra([Buffer.from(CAMB.replace("PP", "PP TP"))])).rejects.toThrow("names for 6 columns");
  });
});

it.each([
  ["binary spectra", clFile(), readFitsSpectra],
  ["ASCII spectra", ASCII, readFitsSpectra],
  ["CAMB's text", Buffer.from(CAMB), readSpectra],
  ["a cut sky", file(cut([1], 1), cut([2], 2), cut([3], 3)), read],
])("damaged %s: a result or a FormatError", async (_, bytes, reader: (chunks: Uint8Array[]) => Promise<unknown>) => {
  const places = [...bytes.keys()].filter((at) => bytes[at] > 32);
  const edit = fc.tuple(fc.constantFrom(...places), fc.constantFrom(...Buffer.from("0129-. E'\n\xff", "latin1")));
  const property = fc.asyncProperty(
    fc.array(edit, { maxLength: 3 }),
    fc.nat(4 * bytes.length),
    async (edits, length) => {
      const damaged = Buffer.from(bytes.subarray(0, length));
      for (const [at, byte] of edits) damaged[at] = byte;
      await reader([damaged]).catch((error) => expect(error).toBeInstanceOf(FormatError));
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 150 });
});
