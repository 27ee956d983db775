import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../src/index.js";
import {
  affineOf,
  frameChange,
  imageBasis,
  niftiFormat,
  orientationDoubt,
  readNifti,
  readVoxels,
  writeNifti,
} from "../src/nifti.js";
import { inPieces } from "./documents.js";
import { niftiFile, TYPES } from "./nifti-files.js";

const headerOf = async (options) => (await readNifti([niftiFile(options)])).header;
const geometryOf = async (options) => (await headerOf(options)).geometry;
/** Header fields are float32. */
const near = (rows) => rows.map((row) => row.map((entry) => expect.closeTo(entry, 6)));

const files = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 4, maxLength: 4 }).chain((shape) => {
  const length = shape.reduce((a, b) => a * b);
  return fc.record({
    shape: fc.constant(shape),
    values: fc.array(fc.nat(127), { minLength: length, maxLength: length }),
    version: fc.constantFrom(1, 2),
    little: fc.boolean(),
    type: fc.constantFrom(...Object.keys(TYPES)),
    scaling: fc.constantFrom([0, 7], [Number.NaN, Number.NaN], [0.5, -3]),
    extension: fc.constantFrom(0, 32),
  });
});

describe("reading", () => {
  test("any version, byte order, type, scaling, compression and chunking gives the values", () =>
    fc.assert(
      fc.asyncProperty(files, fc.boolean(), fc.integer({ min: 40, max: 900 }), async (file, zipped, size) => {
        const bytes = niftiFile(file);
        const image = await readNifti(inPieces(zipped ? gzipSync(bytes) : bytes, size));
        const count = file.values.length / file.shape[3];
        const stored = file.values.filter((_, i) => i % count === count - 1);
        expect(image.header.geometry.size).toEqual(file.shape.slice(0, 3));
        expect([...readVoxels(image, [count - 1])]).toEqual(stored.map((v) => (file.scaling[0] ? v / 2 - 3 : v)));
      }),
      { seed: 1, numRuns: 150 },
    ));

  test("a changed file gives a FormatError or a whole image, and a cut one the error", () =>
    fc.assert(
      fc.asyncProperty(
        files,
        fc.boolean(),
        fc.array(fc.tuple(fc.oneof(fc.nat(120), fc.nat()), fc.nat(255)), { maxLength: 6 }),
        fc.nat(),
        async (file, zipped, changes, cut) => {
          const bytes = zipped ? gzipSync(niftiFile(file)) : niftiFile(file);
          await expect(readNifti([bytes.subarray(0, cut % bytes.length)])).rejects.toThrow(FormatError);
          for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
          const result = await readNifti([bytes]).catch((error) => error);
          if (result instanceof Error) return void expect(result).toBeInstanceOf(FormatError);
          const [x, y, z] = result.header.geometry.size;
          expect(result.volumes.map(({ length }) => length)).toEqual(Array(result.header.volumeCount).fill(x * y * z));
        },
      ),
      { seed: 2, numRuns: 200 },
    ));

  test("signed types keep their sign, and volumes come in the order asked", async () => {
    for (const type of ["int8", "int16", "int32", "int64"]) {
      const image = await readNifti([niftiFile({ type, little: false, values: [-1, 2, -3, 4] })], {
        volumes: () => [1, 0],
      });
      expect([...readVoxels(image, [0, 1])]).toEqual([-3, -1, 4, 2]);
    }
  });

  test("a series on the fifth axis counts as the volumes", async () => {
    expect((await headerOf({ shape: [2, 1, 1, 1, 2] })).volumeCount).toBe(2);
  });

  test.each([
    ["text", new TextEncoder().encode("theta,phi\n"), /Expected a NIfTI image/],
    ["half of a pair", niftiFile().fill(105, 345, 346), /\.hdr and \.img/],
    ["complex values", niftiFile().fill(32, 70, 71), /code 32/],
    ["two series", niftiFile({ shape: [1, 1, 1, 2, 2] }), /only one series/],
    ["a huge claim", niftiFile({ version: 2, shape: [2 ** 40, 9, 9, 9] }), /claims 1099511627776 × 9/],
    ["a claim over the memory limit", niftiFile({ shape: [400, 400, 400, 30] }), /over the limit of 4 GiB/],
    ["a large claim with no data", niftiFile({ shape: [400, 400, 400, 9] }), /cut short.*volume 1 of 9/],
  ])("refuses %s", async (_, bytes, message) => {
    await expect(readNifti([bytes])).rejects.toThrow(message);
  });

  test("refuses a small file that inflates to a huge one", async () => {
    const zeros = gzipSync(new Uint8Array(2 ** 24));
    const members = [gzipSync(niftiFile({ shape: [256, 256, 64, 99] })), ...Array(99).fill(zeros)];
    await expect(readNifti([Buffer.concat(members)], { volumes: () => [] })).rejects.toThrow(/over 200 times/);
  });
});

describe("geometry", () => {
  const quarterTurn = { quatern: [0, 0, Math.SQRT1_2, 7, 8, 9], pixdim: [-1, 2, 3, 4] };

  test("the qform is a rotation, voxel sizes and a handedness", async () => {
    const expected = [
      [0, -3, 0, 7],
      [2, 0, 0, 8],
      [0, 0, -4, 9],
    ];
    expect(affineOf(await geometryOf({ ...quarterTurn, codes: [1, 0] }))).toEqual(near(expected));
  });

  test("a half turn that is rounded past length 1 stays finite", async () => {
    const geometry = await geometryOf({ codes: [1, 0], quatern: [0.70710683, 0.70710683, 0, 0, 0, 0] });
    expect(affineOf(geometry).slice(0, 1)).toEqual(near([[0, 1, 0, 0]]));
  });

  test("the sform wins whatever the codes, and a disagreement is told", async () => {
    const geometry = await geometryOf({ ...quarterTurn, codes: [4, 1] });
    expect(affineOf(geometry)[0]).toEqual([-1, 0, 0, 0]);
    expect(orientationDoubt(geometry)).toMatch(/disagree/);
    expect(orientationDoubt(await geometryOf({ codes: [0, 0] }))).toMatch(/guess/);
  });

  test("bvecs point the same way whichever way the first axis is stored", async () => {
    const mirror = [
      [-1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    for (const step of [2, -2]) {
      const geometry = await geometryOf({ srow: [step, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0] });
      expect(frameChange(geometry, "bvecs", "scanner")).toEqual(near(mirror));
    }
    const flat = await geometryOf({ srow: Array(12).fill(0) });
    expect(() => frameChange(flat, "bvecs", "scanner")).toThrow(/singular/);
  });
});

describe("writing", () => {
  const bytesOf = async (chunks) => {
    const pieces = [];
    for await (const chunk of chunks) pieces.push(chunk);
    return Buffer.concat(pieces);
  };

  test.each([1, 2])("version %i has the bytes that the standard asks for", async (version) => {
    const options = { version, scaling: [1, 0], pixdim: [-1, 2, 3, 4, 1, 1, 1, 1], codes: [1, 2], description: "SH" };
    const expected = niftiFile({ ...options, quatern: [0.5, 0, 0, 1, 2, 3] });
    const { header, volumes } = await readNifti([expected]);
    // Unused axes have length 1.
    for (const axis of [5, 6, 7]) expected[version === 1 ? 40 + 2 * axis : 16 + 8 * axis] = 1;
    const image = { geometry: header.geometry, volumes, description: "SH" };
    expect([...(await bytesOf(writeNifti(image, { version })))]).toEqual([...expected]);
    expect([...gunzipSync(await bytesOf(writeNifti(image, { version, gzip: true })))]).toEqual([...expected]);
  });

  test("an axis that is too long for version 1 gives version 2, and a wrong length is refused", async () => {
    const geometry = { ...(await geometryOf()), size: [40000, 1, 1] };
    expect((await readNifti(writeNifti({ geometry, volumes: [new Float32Array(40000)] }))).header.version).toBe(2);
    expect(() => writeNifti({ geometry, volumes: [new Float32Array(4)] })).toThrow(/40000 values/);
  });
});

describe("coefficient images", () => {
  const image = { shape: [1, 1, 1, 6], values: [1, 2, 3, 4, 5, 6] };

  test("the basis comes from the description or the caller, and is never guessed", async () => {
    const labelled = await headerOf({ ...image, description: "optisphere SH basis=mrtrix frame=bvecs" });
    expect(imageBasis(labelled)).toEqual({ basis: "mrtrix", frame: "bvecs", isRecorded: true, bandLimit: 3 });
    const plain = await headerOf(image);
    expect(imageBasis(plain, { convention: "mrtrix" }).frame).toBe("scanner");
    expect(() => imageBasis(plain)).toThrow(/does not state its basis/);
    expect(() => imageBasis(plain, { convention: "4pi" })).toThrow(/cannot be in/);
    expect(() => imageBasis({ ...plain, volumeCount: 10 }, { convention: "mrtrix" })).toThrow(/10 volumes/);
  });

  test("one voxel is a full set with zeros at odd degrees", async () => {
    const read = (voxel) => niftiFormat.read([niftiFile(image)], { voxel, convention: "descoteaux" });
    expect([...(await read([0, 0, 0])).values]).toEqual([1, 0, 0, 0, 2, 3, 4, 5, 6]);
    await expect(read([1, 0, 0])).rejects.toThrow(/no voxel 1,0,0/);
  });
});
