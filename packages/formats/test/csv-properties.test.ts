import { csvFormat, FormatError, jsonFormat } from "@optisphere/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { bytes, inPieces, readText, writeText } from "./documents.js";

const settings = { seed: 20140312, numRuns: 200 };
const finite = fc
  .double({ noNaN: true, noDefaultInfinity: true })
  .filter((x) => Math.fround(x) !== Math.fround(-1.6375e30));
const angle = fc.double({ min: 0, max: Math.PI, noNaN: true });
const numbers = (length: number, number = finite) =>
  fc.array(number, { minLength: length, maxLength: length }).map((values) => Float64Array.from(values));
const shape = fc.record({
  size: fc.integer({ min: 1, max: 5 }),
  signals: fc.integer({ min: 1, max: 3 }),
  complex: fc.boolean(),
});
const name = fc.string({ unit: fc.constantFrom(..."aθ𝜑\"',;=+-@#|"), minLength: 1 });

it("reads back samples exactly, however the lines end and the bytes are cut", async () => {
  const samples = shape.chain(({ size, signals, complex }) =>
    fc.record({
      kind: fc.constant("samples"),
      points: fc.record({ theta: numbers(size, angle), phi: numbers(size) }),
      values: numbers(size * signals * (complex ? 2 : 1)),
      complex: fc.constant(complex),
      signals: fc.constant(signals),
      names: fc.uniqueArray(name, { minLength: signals, maxLength: signals }),
      metadata: fc.constant({}),
    }),
  );
  const property = fc.asyncProperty(
    samples,
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.integer({ min: 1, max: 40 }),
    async (document, ending, size) => {
      const text = (await writeText(document)).replaceAll("\n", ending);
      const lines = Uint32Array.from(document.points.theta, (_, row) => row + 3);
      expect(await csvFormat.read(inPieces(bytes(text), size))).toMatchObject({ ...document, lines });
    },
  );
  await fc.assert(property, settings);
});

it("reads back coefficients exactly in any row order, and refuses them with any row left out", async () => {
  const shuffled = shape.chain(({ size, signals, complex }) => {
    const rows = [...Array(size * size).keys()];
    return fc.record({
      bandLimit: fc.constant(size),
      signals: fc.constant(signals),
      complex: fc.constant(complex),
      values: numbers(rows.length * signals * (complex ? 2 : 1)),
      order: fc.shuffledSubarray(rows, { minLength: rows.length }),
    });
  });
  const property = fc.asyncProperty(shuffled, async ({ bandLimit, order, ...content }) => {
    const lines = (await writeText({ kind: "coefficients", ...content, metadata: { bandLimit } })).split("\n");
    const table = [...lines.slice(0, 3), ...order.map((row) => lines[3 + row])];
    expect(await readText(table.join("\n"))).toMatchObject(content);
    await expect(readText(table.slice(0, -1).join("\n"))).rejects.toThrow(/no rows|full set/);
  });
  await fc.assert(property, settings);
});

it.each([
  [csvFormat, "# bandLimit: 2\nl,m,re,im\n0,0,1,2\n1,-1,3,4\n1,0,5,6\n1,1,7,8\n"],
  [csvFormat, 'theta,phi,"a",b\n0.5,0,1,2\n1,2,3,4\n'],
  [jsonFormat, '{"formatVersion":1,"bandLimit":1,"rings":[{"theta":3,"count":1,"phi0":0}]}'],
])("answers a damaged $name file with a FormatError or a document that it can write", async (format, text) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytes('0123456789,"\n#-e.')));
  const edits = fc.array(fc.tuple(fc.nat(text.length - 1), byte), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const data = bytes(text);
    for (const [place, value] of changes) data[place] = value;
    const outcome = await format.read([data]).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(FormatError);
    else expect(await writeText(outcome, format)).toContain("formatVersion");
  });
  await fc.assert(property, { ...settings, numRuns: 1000 });
});
