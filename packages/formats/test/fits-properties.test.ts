import { gzipSync } from "node:zlib";
import { healpixPoints } from "@optisphere/sampling";
import fc from "fast-check";
import { expect, it } from "vitest";
import { checkDocument } from "../src/check-document.js";
import { fitsFormat } from "../src/fits.js";
import { FormatError } from "../src/index.js";
import { inPieces } from "./documents.js";
import { almTable, file, floats, mapFile, ramp, read } from "./fits-files.js";

it("reads any type, scale, cell count, ordering and chunking", async () => {
  const column = fc.record({
    type: fc.constantFrom(..."BIJKED"),
    cells: fc.array(fc.nat(255), { minLength: 48, maxLength: 48 }),
    scale: fc.constantFrom(undefined, 0.25, -2),
    zero: fc.constantFrom(undefined, 32768, -0.5),
    blank: fc.option(fc.nat(8), { nil: undefined }),
  });
  const files = fc.record({
    columns: fc.array(column, { minLength: 1, maxLength: 4 }),
    repeat: fc.constantFrom(1, 3, 16, 48),
    ordering: fc.constantFrom("ring", "nested"),
    isZipped: fc.boolean(),
    size: fc.integer({ min: 7, max: 9000 }),
  });
  const property = fc.asyncProperty(files, async ({ columns, repeat, ordering, isZipped, size }) => {
    const cards = columns.map(({ scale, zero, blank }, k) => ({
      [`TSCAL${k + 1}`]: scale,
      [`TZERO${k + 1}`]: zero,
      [`TNULL${k + 1}`]: blank,
    }));
    const bytes = mapFile(columns, Object.assign({ NSIDE: 2, ORDERING: ordering.toUpperCase() }, ...cards), repeat);
    const { values, points } = await read(inPieces(isZipped ? gzipSync(bytes) : bytes, size));
    const expected = columns.flatMap(({ type, cells, scale = 1, zero = 0, blank }) =>
      cells.map((cell) => (cell === blank && "BIJK".includes(type) ? Number.NaN : zero + scale * cell)),
    );
    expect([...values]).toEqual(expected);
    expect(points).toEqual(healpixPoints(2, { ordering }));
  });
  await fc.assert(property, { seed: 7, numRuns: 100 });
});

it("gives a FormatError or a valid document for a damaged file", async () => {
  const rows = [1, 3, 4].map((index) => [index, 1, 0]);
  const originals = [
    mapFile(floats("T", "Q", "U"), { POLCCONV: "IAU", BAD_DATA: -1 }, 4),
    mapFile([{ name: "PIXEL", type: "I", cells: ramp() }, ...floats("T")], { NSIDE: 2, INDXSCHM: "EXPLICIT" }),
    file(almTable(rows), almTable(rows)),
  ];
  // Most of a file is padding, so aim at the keywords' values and at the data.
  const place = fc.oneof(
    fc.tuple(fc.integer({ min: 36, max: 56 }), fc.nat(18)).map(([card, column]) => 80 * card + column),
    fc.integer({ min: 5760, max: 5820 }),
    fc.nat(300),
  );
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("0129-.E' ")));
  const edits = fc.array(fc.tuple(place, byte), { maxLength: 3 });
  const property = fc.asyncProperty(
    fc.nat(2),
    edits,
    fc.option(fc.nat(14400), { freq: 2 }),
    async (k, changes, cut) => {
      const bytes = Uint8Array.from(originals[k]);
      for (const [at, value] of changes) bytes[at] = value;
      const source = [bytes.subarray(0, cut ?? undefined)];
      const isRefusal = (error: unknown) => expect(error).toBeInstanceOf(FormatError);
      await fitsFormat.read(source, { maxNumbers: 1e5 }).then(checkDocument, isRefusal);
      await fitsFormat.describe(source, { maxNumbers: 1e5 }).catch(isRefusal);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 600 });
});
