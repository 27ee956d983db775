import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvFormat, FormatError, npyFormat } from "../src/index.js";
import { meshPoints } from "../src/mesh.js";
import { writeClassic } from "../src/netcdf/write-classic.js";
import { netcdfFormat } from "../src/netcdf.js";

const points = meshPoints({ latitudes: Float64Array.of(45, -45), longitudes: Float64Array.of(45, 135, 225, 315) });
const values = Float64Array.from({ length: 32 }, (_, i) => (i === 3 ? Number.NaN : i / 3));
const metadata = { spin: 1, bandLimit: 2, details: { units: "µK", radius: 6e6 } };
const samples = {
  kind: "samples",
  points,
  values,
  complex: true,
  signals: 2,
  names: ["a/b", "a b"],
  metadata,
} as const;

async function bytesOf(chunks) {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return new Uint8Array(Buffer.concat(all));
}

/** A file with the variable z(time, lon, lat). */
const packed = (attributes, latitudes = [-45, 45]) => [
  ...writeClassic(
    {
      attributes: {},
      dimensions: { time: 2, lon: 2, lat: 2 },
      variables: {
        time: { dimensions: ["time"], values: [0, 36], attributes: { units: "hours since 2020-1-1 00:00:0.0" } },
        lat: { dimensions: ["lat"], values: latitudes },
        lon: { dimensions: ["lon"], values: [0, 180] },
        z: { dimensions: ["time", "lon", "lat"], values: [1, 2, 3, 4, 5, 6, 7, 8], attributes },
      },
    },
    1,
  ),
];

describe("netCDF", () => {
  it.each(["cdf1", "cdf2", "cdf5", "hdf5"] as const)("keeps names, gaps and metadata in %s", async (netcdfKind) => {
    const bytes = await bytesOf(netcdfFormat.write(samples, { netcdfKind }));
    expect(await netcdfFormat.read([bytes])).toEqual(samples);
    await expect(netcdfFormat.read([bytes.subarray(0, -9)])).rejects.toThrow(/cut short/);
    await expect(netcdfFormat.read([bytes], { maxNumbers: 31 })).rejects.toThrow(/32 numbers, over the limit/);
  });

  it("unpacks, transposes and chooses a time", async () => {
    const file = packed({ scale_factor: [-2], add_offset: [100], missing_value: [6], valid_max: [7] });
    const second = await netcdfFormat.read(file, { time: "2020-01-02" });
    expect([...second.values]).toEqual([90, 86, Number.NaN, Number.NaN]);
    expect(second.metadata.details).toEqual({ variable: "z", time: "2020-01-02T12:00:00" });
    expect((await netcdfFormat.read(file, { time: "all" })).names).toEqual(["z_1", "z_2"]);
    const warnings: string[] = [];
    const first = await netcdfFormat.read(file, { onWarning: (message) => warnings.push(message) });
    expect([...first.values]).toEqual([98, 94, 96, 92]);
    expect(warnings.join()).toMatch(/first is read: "2020-01-01".*--time/);
  });

  it.each([
    [packed({}), { time: 3 }, /None of the file's 2 times/],
    [packed({}), { level: 1 }, /no such dimension/],
    [packed({}), { variable: ["q"] }, /no variable "q"/],
    [packed({}, [0, 135]), {}, /"lat" holds 135/],
    [packed({ scale_factor: [Number.NaN] }), {}, /scale_factor/],
  ])("refuses by name: %#", (file, options, message) =>
    expect(netcdfFormat.read(file, options)).rejects.toThrow(message),
  );

  it.each(["cdf1", "cdf2", "cdf5"] as const)("reads or refuses a damaged %s file", async (netcdfKind) => {
    const bytes = await bytesOf(netcdfFormat.write(samples, { netcdfKind }));
    const place = fc.nat(bytes.length - 1);
    const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(12), fc.nat(255))), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(edits, place, async (changes, end) => {
      await expect(netcdfFormat.read([bytes.subarray(0, end)])).rejects.toThrow(FormatError);
      const damaged = bytes.slice();
      for (const [at, byte] of changes) damaged[at] = byte;
      const read = await netcdfFormat.read([damaged]).catch((error) => error);
      if (read instanceof Error) expect(read).toBeInstanceOf(FormatError);
      else expect(read.values.length).toBe(read.signals * read.points.theta.length * (read.complex ? 2 : 1));
    });
    await fc.assert(property, { seed: 16, numRuns: 200 });
  });
});

it("moves a map to the layout of its array, or refuses", async () => {
  const map = { ...samples, values: values.slice(4, 12), complex: false, signals: 1, names: undefined };
  const layout = { arrayGrid: "cell", southFirst: true, west: -180 } as const;
  const read = await npyFormat.read([...npyFormat.write(map, layout)], layout);
  expect(read).toMatchObject({ values: Float64Array.from([6, 7, 4, 5, 2, 3, 0, 1], (i) => map.values[i]) });
  expect(() => npyFormat.write(map, { arrayGrid: "node" })).toThrow(/not those of a node array/);
});

it("reads lon lat value with no header, unless it could be lat lon value", async () => {
  const read = (text: string) => csvFormat.read([new TextEncoder().encode(text)]);
  expect(await read("0 90 1\n180\t0\t2\n")).toMatchObject({
    points: { theta: Float64Array.of(0, Math.PI / 2), phi: Float64Array.of(0, Math.PI) },
    values: Float64Array.of(1, 2),
  });
  for (const text of ["90 0 1\n0 180 2\n", "10 20 1\n30 40 2\n"])
    await expect(read(text)).rejects.toThrow(/Expected a header/);
});
