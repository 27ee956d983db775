import { gzipSync } from "node:zlib";
import { healpixPoints } from "@optisphere/sampling";
import { describe, expect, it } from "vitest";
import { fitsFormat } from "../src/fits.js";
import type { DataDocument, SamplesDocument } from "../src/index.js";
import { almTable, file, floats, header, MAP, mapFile, PRIMARY, ramp, read, table } from "./fits-files.js";

const EXPLICIT = { INDXSCHM: "EXPLICIT", NSIDE: 4 };
const partial = (pixels: number[], cards = {}) =>
  mapFile(
    ["PIXEL", "SIGNAL"].map((name) => ({ name, type: "J", cells: pixels })),
    { ...EXPLICIT, ...cards },
  );
const written = (document: DataDocument) => Buffer.concat([...(fitsFormat.write(document) as Iterable<Uint8Array>)]);

describe("the fields of a map", () => {
  it.each([
    ["I_STOKES", "Q_STOKES", "U_STOKES"],
    ["TEMPERATURE", "Q_POLARISATION", "U_POLARISATION"],
    ["temperature", "Q-polarization", "U-polarization"],
    ["I", "Q", "U"],
  ])("%s, %s and %s are T, Q and U, in any order", async (t, q, u) => {
    const { names, values, warnings } = await read(mapFile(floats(u, t, q)));
    expect([names, values[0], values[12], values[24], warnings]).toEqual([["T", "Q", "U"], 101, 201, 1, []]);
  });

  it("are known by place with POLAR, and are otherwise scalars", async () => {
    expect((await read(mapFile(floats("a", "b", undefined), { POLAR: true }))).names).toEqual(["T", "Q", "U"]);
    const { names, warnings } = await read(mapFile(floats("a", "b", undefined)));
    expect([names, warnings]).toEqual([["a", "b", "COLUMN_3"], [expect.stringContaining("each is a scalar")]]);
  });

  it("leave out hit counts and covariances, unless asked for", async () => {
    const bytes = mapFile(floats("I_STOKES", "HITS", "II_COV"));
    expect(await read(bytes)).toMatchObject({ names: ["T"], warnings: [expect.stringContaining("HITS, II_COV")] });
    const { names, values } = await read(bytes, { fields: ["Q=ii_cov", "HITS"] });
    expect([names, values[0], values[12]]).toEqual([["Q", "HITS"], 201, 101]);
    await expect(read(bytes, { fields: ["X"] })).rejects.toMatchObject({ setting: ["fields", expect.any(String)] });
  });

  it("negate U, and only U, for POLCCONV = IAU", async () => {
    const { values, warnings } = await read(mapFile(floats("T", "Q", "U"), { POLCCONV: "IAU" }));
    expect([values[0], values[12], values[24], warnings.length]).toEqual([1, 101, -201, 1]);
  });

  it.each([
    ["G", "galactic"],
    ["ECLIPTIC", "ecliptic"],
    ["EQUATORIAL", "equatorial"],
    ["C", "equatorial"],
    ["unknown", undefined],
  ])("keep their units, and the frame %s", async (COORDSYS, frame) => {
    const { metadata } = await read(mapFile(floats("T"), { COORDSYS, TUNIT1: "K/sr 'CMB'" }));
    expect(metadata.details).toEqual({ units: "K/sr 'CMB'", frame });
  });
});

describe("the pixels of a map", () => {
  it("are missing where they are NaN, the marker or BAD_DATA, in either precision", async () => {
    const cells = [Number.NaN, -1.6375e30, Math.fround(-1.6375e30), -999.9, ...ramp(0, 8)];
    const columns = ["E", "D"].map((type) => ({ name: type, type, cells }));
    const expected = [...Array(4).fill(Number.NaN), ...ramp(0, 8)];
    expect([...(await read(mapFile(columns, { BAD_DATA: -999.9 }))).values]).toEqual([...expected, ...expected]);
  });

  it("may be unsigned 64-bit integers", async () => {
    const cells = ramp().map((value) => BigInt(value) - 2n ** 63n);
    const bytes = mapFile([{ type: "K", cells }], { TZERO1: "9223372036854775808", TNULL1: "-9223372036854775807" });
    expect([...(await read(bytes)).values]).toEqual([0, Number.NaN, ...ramp(2, 10)]);
  });

  it("may be listed, or be a range", async () => {
    const listed = await read(partial([191, 3, 40], { ORDERING: "NESTED" }));
    expect(listed.points).toEqual(healpixPoints(4, { ordering: "nested", pixels: [191, 3, 40] }));
    expect([...listed.values]).toEqual([191, 3, 40]);
    const range = await read(mapFile(floats("T"), { NSIDE: 2, FIRSTPIX: 5, LASTPIX: 16 }));
    expect(range.points).toEqual(healpixPoints(2, { pixels: ramp(5) }));
  });

  it("need an ordering from the file or the caller", async () => {
    const bytes = mapFile([{ type: "E", cells: ramp(0, 48) }], { ORDERING: undefined, NSIDE: undefined });
    await expect(read(bytes)).rejects.toMatchObject({ setting: ["ordering", "ring or nested"] });
    expect((await read(bytes, { ordering: "nested" })).points).toEqual(healpixPoints(2, { ordering: "nested" }));
    await expect(read(mapFile(floats("T")), { ordering: "nested" })).rejects.toThrow("ORDERING is RING");
  });

  it("come from the first map, past images, or from the extension asked for", async () => {
    const image = [header({ XTENSION: "IMAGE", BITPIX: -32, NAXIS: 2, NAXIS1: 30, NAXIS2: 30 }), Buffer.alloc(5760)];
    const bytes = file(...image, table(floats("T"), MAP), table(floats("Q", "U"), MAP));
    expect(await read(bytes)).toMatchObject({ names: ["T"], warnings: [expect.stringContaining("extension 3")] });
    expect(await read(bytes, { hdu: 3 })).toMatchObject({ names: ["Q", "U"], warnings: [] });
    await expect(read(bytes, { hdu: 4 })).rejects.toThrow("number 4 of the file's 3 extensions");
  });
});

describe("coefficients", () => {
  const rows = (scale: number) => [4, 1, 3].map((index) => [index, scale * index, index === 4 ? -scale : 0]);

  it("go to l² + l + m, and three tables are T, E and B", async () => {
    const { values, names, metadata } = await read(file(...[1, 2, 3].map((scale) => almTable(rows(scale)))));
    expect([...values.subarray(8, 16)]).toEqual([2, 0, 0, 0, 6, 0, 8, -2]);
    expect([names, metadata]).toEqual([["T", "E", "B"], { bandLimit: 2, convention: "healpy" }]);
  });

  it("that are absent count as zero, with a warning", async () => {
    expect((await read(file(almTable([[7, 1, 0]])))).warnings).toEqual([expect.stringContaining("2 coefficients")]);
  });

  it("are written as T, E, B, while three scalars stay scalars", async () => {
    const values = Float64Array.of(1, 0, 2, 0, 3, 0);
    const metadata = { bandLimit: 1, convention: "healpy" };
    const document = { kind: "coefficients", values, complex: true, signals: 3, metadata } as const;
    const polarized = await read(written({ ...document, names: ["b", "I", "E"] }));
    expect([polarized.names, [...polarized.values]]).toEqual([
      ["T", "E", "B"],
      [2, 0, 3, 0, 1, 0],
    ]);
    const scalars = await read(written(document));
    expect([scalars.names, scalars.metadata.spin]).toEqual([undefined, 0]);
    expect(() => written({ ...document, metadata: { bandLimit: 1, convention: "complex" } })).toThrow(
      "but got complex",
    );
    expect(() => written({ ...document, metadata: { ...metadata, spin: 1 } })).toThrow("spin 1");
  });
});

describe("writing a map", () => {
  const samples = (pixels: number[]): SamplesDocument => ({
    kind: "samples",
    points: healpixPoints(1, { pixels }),
    values: Float64Array.from(pixels),
    complex: false,
    signals: 1,
    metadata: { details: { units: "μK" } },
  });

  it("sorts a whole sky", async () => {
    const { values, metadata } = await read(written(samples(ramp().reverse())));
    expect([[...values], metadata.details]).toEqual([ramp(), { units: "uK" }]);
  });

  it("refuses other points, and a pixel that comes twice", () => {
    expect(() => written(samples([1, 2, 1]))).toThrow("Pixel 1 has two samples");
    const points = { theta: Float64Array.of(1), phi: Float64Array.of(1) };
    expect(() => written({ ...samples([1]), points })).toThrow("not the centres");
  });
});

describe("refusals", () => {
  const claiming = (NSIDE: number) => mapFile(floats("T"), { NSIDE, NAXIS2: 12 * NSIDE ** 2 });
  it.each([
    ["an empty file", Buffer.alloc(0), "is empty"],
    ["a table of text", Buffer.from("theta,phi\n"), 'starts with "theta,phi"'],
    ["no extension", PRIMARY, "none in the file's 0 extensions"],
    ["a cut header", mapFile(floats("T")).subarray(0, 4000), "cut short"],
    ["cut data", mapFile(floats("T")).subarray(0, 5770), "cut short"],
    ["a header with no end", Buffer.from("SIMPLE  = T".padEnd(3e6)), "no END"],
    ["a header that claims nside 2048", claiming(2048), "cut short"],
    ["a header that claims nside 8192", claiming(8192), "over the limit of 268435456"],
    ["gzip that claims nside 2048", gzipSync(claiming(2048)), "over the limit of 67108864"],
    ["a huge row", mapFile(floats("T"), { TFORM1: "805306368E", NAXIS1: 3221225472 }), "3 GiB"],
    ["a wrong row length", mapFile(floats("T"), { NAXIS1: 8 }), 'NAXIS1 in extension 1 is "8", but must be 4'],
    ["a wrong nside", mapFile(floats("T"), { NSIDE: 2 }), "NSIDE 2 has 48 pixels, but extension 1 holds 12"],
    ["an unknown ordering", mapFile(floats("T"), { ORDERING: "NUNIQ" }), "RING or NESTED"],
    ["an unknown convention", mapFile(floats("Q", "U"), { POLCCONV: "X" }), "COSMO or IAU"],
    ["infinity", mapFile([{ name: "T", type: "E", cells: [...ramp(0, 11), 1 / 0] }]), "Infinity at index 11"],
    ["a pixel out of range", partial([1, 192]), "pixels 0 to 191"],
    ["a repeated pixel", partial([5, 1, 5]), "pixel 5 more than once"],
    ["NESTED at nside 3", partial([1], { NSIDE: 3, ORDERING: "NESTED" }), "power of two"],
    ["a negative order", file(almTable([[2, 1, 0]])), "Row 1 of extension 1: The index is 2"],
    ["a repeated index", file(almTable(Array(2).fill([1, 1, 0]))), "Row 2 of extension 1"],
    ["a huge degree", file(almTable([[46000 * 46001 + 1, 1, 0]])), "from 1 to 4096"],
  ])("%s", async (_, bytes, message) => {
    await expect(read(bytes)).rejects.toMatchObject({ name: "FormatError", message: expect.stringContaining(message) });
  });

  it("warns of a file that ends in its padding, where more tables may be lost", async () => {
    expect((await read(mapFile(floats("T")).subarray(0, 6000))).warnings).toEqual([
      expect.stringContaining("cut short"),
    ]);
  });
});
