import { deflateSync, inflateSync } from "node:zlib";
import { FormatError } from "@optisphere/formats";
import { sofaFormat } from "@optisphere/formats/sofa";
import fc from "fast-check";
import * as hdf5 from "h5wasm";
import { expect, test, vi } from "vitest";
import { CARTESIAN, responses, rows, SPHERICAL, sofaFile } from "./sofa-files.js";

// h5wasm binds the console when it loads.
const printed = vi.hoisted(() => vi.spyOn(console, "error"));

async function refusal(bytes: Uint8Array, options = {}) {
  const error = await sofaFormat.read([bytes], options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FormatError);
  return error.message;
}

const twoSources = rows([0, 90].map((azimuth) => [azimuth, 0, 1]));

test.each([
  [{ "Data.IR": undefined }, "no variable Data.IR"],
  [{ "Data.IR": rows([[1, 2]]) }, "Expected M × R × N"],
  [{ "Data.IR": responses([[[Number.POSITIVE_INFINITY]]]) }, "Infinity in measurement 0"],
  [{ "Data.Delay": rows([[1, 2, 3]]) }, "Data.Delay has shape 1 × 3. Expected 1 × 2"],
  [{ "Data.Delay": rows([[1e12, 0]]) }, "over the limit"],
  [{ "Data.Delay": rows([[0, Number.NaN]]) }, "Data.Delay is NaN at index 1"],
  [{ "Data.SamplingRate": { shape: [1], values: [0] } }, "is 0 Hz"],
  [{ SourcePosition: twoSources, "Data.SamplingRate": { shape: [2], values: [44100, 48000] } }, "one rate"],
  [{ SourcePosition: rows([[0, 0, 0]], CARTESIAN) }, "no direction"],
  [{ SourcePosition: rows([[0, 0, -1]], SPHERICAL) }, "distance -1"],
  [{ SourcePosition: rows([[0, 0, 1]], { Type: "spherical harmonics" }) }, "Expected cartesian or spherical"],
  [{ SourcePosition: rows([[0, 0, 1]], { Type: "spherical", Units: "metre" }) }, "Expected degree"],
  [{ ListenerView: rows([[0, 0, 1]], CARTESIAN) }, "zero or parallel"],
  [{ EmitterPosition: { shape: [1, 3, 1], values: [1, 0, 0] } }, "EmitterPosition is not zero"],
])("a faulty variable is named (%#)", async (variables, message) => {
  expect(await refusal(await sofaFile(variables))).toContain(message);
});

test("other files are named for what they are", async () => {
  expect(await refusal(new TextEncoder().encode("theta,phi\n"))).toContain("not SOFA");
  expect(await refusal(await sofaFile({}, { Conventions: "CF-1.8" }))).toContain("HDF5 but not SOFA");
  expect(await refusal(await sofaFile({}, { DataType: "SOS" }))).toContain('DataType "SOS"');
  expect(await refusal((await sofaFile()).subarray(0, 3000))).toContain("cut short");
  expect(await refusal(await sofaFile(), { maxNumbers: 7 })).toContain("limit of 7");
});

test("a huge shape is refused before it is read", async () => {
  const bytes = await sofaFile({ "Data.IR": undefined }, {}, (file) => {
    const shape = [1, 1, 1];
    const maxshape = [null, null, null];
    file.create_dataset({ name: "Data.IR", data: [1], shape, maxshape, chunks: shape }).resize([1e6, 2, 1e6]);
  });
  expect(await refusal(bytes)).toContain("over the limit");
});

test("a heap of text that HDF5 would walk for ever is refused", async () => {
  const bytes = Buffer.from(await sofaFile());
  const firstObject = bytes.indexOf("GCOL") + 16;
  expect(await refusal(bytes.fill(0, firstObject, firstObject + 16))).toContain("damaged");
});

test.each([8, 2040, 2047])("a chunk that inflates to %d bytes of 2048 is refused", async (length) => {
  const values = Float64Array.from({ length: 512 }, (_, i) => Math.sin(i));
  const bytes = Buffer.from(await sofaFile({ "Data.IR": { shape: [1, 2, 256], values, chunks: [1, 1, 256] } }));
  expect((await sofaFormat.read([bytes], { domain: "time" })).values).toEqual(values);
  // A zlib stream ends with a checksum of its content, and at HDF5's default level starts with 78 5e.
  const end = bytes.indexOf(deflateSync(values.slice(256)).subarray(-4)) + 4;
  const start = bytes.lastIndexOf("785e", end, "hex");
  expect(inflateSync(bytes.subarray(start, end))).toHaveLength(2048);
  deflateSync(Buffer.alloc(length, 1)).copy(bytes, start);
  expect(await refusal(bytes)).toContain(`Data.IR inflates to ${length} bytes, not 2048`);
});

test("a link is refused, even to a file that is there", async () => {
  const { FS } = await hdf5.ready;
  FS.writeFile("/other", await sofaFile());
  const link = (file: hdf5.File) => void file.create_external_link("/other", "Data.IR", "Data.IR");
  expect(await refusal(await sofaFile({ "Data.IR": undefined }, {}, link))).toContain("links to data outside");
  FS.unlink("/other");
});

test("a mutated or cut file gives a document or a refusal, in silence, and leaves nothing behind", async () => {
  const { FS } = await hdf5.ready;
  const { grow } = WebAssembly.Memory.prototype;
  const entries = FS.readdir("/");
  const sound = await sofaFile({
    "Data.IR": {
      ...responses([
        [
          [1, 2],
          [3, 4],
        ],
      ]),
      chunks: [1, 1, 2],
    },
  });
  const expected = await sofaFormat.read([sound]);
  const used = [...sound.keys()].filter((i) => sound[i] !== 0);
  const changes = fc.array(fc.tuple(fc.constantFrom(...used), fc.nat(2), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(changes, fc.option(fc.nat(sound.length), { freq: 2 }), async (list, cut) => {
    const bytes = sound.slice(0, cut !== null && cut % 4 === 0 ? cut : undefined);
    for (const [at, past, value] of list) bytes[at + past] = value;
    const result = await sofaFormat.read([bytes]).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(FormatError);
    else expect(result.values).toHaveLength(2 * result.signals * result.points.theta.length);
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
  expect(await sofaFormat.read([sound])).toEqual(expected);
  expect(printed).not.toHaveBeenCalled();
  expect(FS.readdir("/")).toEqual(entries);
  expect(WebAssembly.Memory.prototype.grow).toBe(grow);
});
