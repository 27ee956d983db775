import { npyFormat } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { anyTable, damage, expectDocumentOrRefusal } from "./any-document.js";
import { inPieces } from "./documents.js";

/** A file made by the specification, without the writer under test. */
function npy(shape, numbers, { descr = "<f8", fortran = "False", version = 1 } = {}) {
  const header = `{'descr': ${descr[0] === "[" ? descr : `'${descr}'`}, 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(header.length);
  const body = Buffer.from(Float64Array.from(numbers).buffer);
  const start = Buffer.from([0x93, ...Buffer.from("NUMPY"), version, 0]);
  return [Buffer.concat([start, length, Buffer.from(header), descr[0] === ">" ? body.swap64() : body])];
}

const zeros = (length) => new Array(length).fill(0);
const complex = { descr: "<c16" };
const written = (document) => Buffer.concat([...npyFormat.write(document)]);
const optionsFor = ({ kind, metadata }) => ({ holds: kind === "coefficients" ? kind : "samples", ...metadata });

it.each([
  ["3, 3", [0, 1, 7, 2, 3, 8, 1, 5, 9], {}],
  ["3L, 3L", [0, 1, 7, 2, 3, 8, 1, 5, 9], { descr: ">f8", version: 2 }],
  ["3, 3", [0, 2, 1, 1, 3, 5, 7, 8, 9], { fortran: "True", version: 3 }],
])("reads samples of shape (%s) stored as %j with %j", async (shape, numbers, layout) => {
  const { points, values } = await npyFormat.read(npy(shape, numbers, layout));
  expect([points.theta, points.phi, values].map((list) => [...list])).toEqual([
    [0, 2, 1],
    [1, 3, 5],
    [7, 8, 9],
  ]);
});

it("places SHTOOLS' cosines at +m and sines at −m", async () => {
  const { values } = await npyFormat.read(npy("2, 2, 2", [1, 0, 2, 3, 0, 0, 0, 4]), { convention: "schmidt" });
  expect([...values]).toEqual([1, 4, 2, 3]);
});

it("takes a complex length that only a full set has, and names signals on request", async () => {
  expect(
    await npyFormat.read(npy("2, 4", zeros(16), complex), { kinds: ["coefficients"], signalNames: ["E", "B"] }),
  ).toMatchObject({
    names: ["E", "B"],
    metadata: { bandLimit: 2, convention: "complex" },
  });
});

it("reads the marker of a missing sample as NaN", async () => {
  expect([...(await npyFormat.read(npy("1, 3", [1, 1, -1.6375e30]))).values]).toEqual([Number.NaN]);
});

it.each([
  ["a real set", npy("4,", zeros(4)), "convention"],
  ["a length of both complex layouts", npy("36,", zeros(72), complex), "convention"],
  ["two signals, or sets at L = 2", npy("5, 4", zeros(20)), "holds"],
  ["unit vectors", npy("2, 3", [1, 0, 0, 0, 0.6, 0.8]), "holds"],
  ["transposed points", npy("2, 5", zeros(10)), "holds"],
])("asks about %s", async (_, file, setting) => {
  await expect(npyFormat.read(file)).rejects.toMatchObject({ setting: [setting, expect.any(String)] });
});

it.each([
  [/\(10,\).*L = 4\) has 16/, npy("10,", zeros(20), complex), { convention: "complex" }],
  [/4pi coefficients are real/, npy("4,", zeros(8), complex), { convention: "4pi" }],
  [/\[0, 0, 1\] is 5/, npy("2, 2, 2", [1, 5, 2, 3, 0, 0, 0, 4]), { convention: "4pi" }],
  [/Flatten/, npy("4, 1", zeros(4)), { convention: "4pi" }],
  [/Element 2 is NaN/, npy("4,", [0, 0, Number.NaN, 0]), { convention: "4pi" }],
  [/radians, but row 1 starts with 45/, npy("2, 2", [0, 0, 45, 90]), {}],
  [/Row 0, column 2 is Infinity/, npy("1, 3", [0, 0, Infinity]), {}],
  [/column_stack/, npy("16,", zeros(16)), { kinds: ["samples"] }],
  [/pickled/, npy("1,", [], { descr: "|O" }), {}],
  [/named fields/, npy("1,", [], { descr: "[('a', '<f8')]" }), {}],
  [/"<U8".*astype/, npy("1,", [], { descr: "<U8" }), {}],
  [/version is 4\.0/, npy("1,", [0], { version: 4 }), {}],
  [/no numbers/, npy("0, 2", []), {}],
  [/claims 1e\+24 numbers/, npy("1000000000000, 1000000000000", []), {}],
  [/cut short/, npy("100000000, 2", [0, 0]), {}],
  [/goes on after/, npy("1, 2", [0, 0, 0]), {}],
  [/header claims 4294967295/, [Buffer.from("\x93NUMPY\x02\x00\xff\xff\xff\xff", "latin1")], {}],
])("refuses with %s", async (message, file, options) => {
  await expect(npyFormat.read(file, options)).rejects.toThrow(message);
});

it("reads back any table exactly, in pieces of any size", () =>
  fc.assert(
    fc.asyncProperty(anyTable, fc.integer({ min: 1, max: 200 }), async (document, size) => {
      expect(await npyFormat.read(inPieces(written(document), size), optionsFor(document))).toEqual(document);
    }),
    { seed: 7 },
  ));

it("reads an array of many blocks", async () => {
  const values = Float64Array.from({ length: 400 ** 2 }, (_, i) => i);
  const read = await npyFormat.read(npy("160000,", values), { convention: "real" });
  expect(read.values.every((value, i) => value === i) && read.metadata.bandLimit).toBe(400);
});

it("reads or refuses a damaged file", () =>
  fc.assert(
    fc.asyncProperty(anyTable, damage, (document, spoil) =>
      expectDocumentOrRefusal(npyFormat.read([spoil(written(document))], optionsFor(document))),
    ),
    { seed: 7, numRuns: 500 },
  ));
