// The tests of each format change a few bytes. These change whole words: absurd sizes, and very long runs.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readAll } from "../src/bytes/limits.js";
import * as formats from "../src/index.js";
import { damage } from "./any-document.js";

const { FormatError, checkDocument } = formats;
const bytes = (text: string) => new TextEncoder().encode(text);

const documentOf = (format) => async (source) => {
  format.detect?.(source[0].subarray(0, 16384));
  checkDocument(await format.read(source, { maxNumbers: 1e5, convention: "schmidt", epoch: 2002 }));
};
const finite = (numbers: ArrayLike<number>) => expect(Array.from(numbers).every(Number.isFinite)).toBe(true);

const READERS = [
  [
    "samples",
    documentOf(formats.csvFormat),
    '# bandLimit: 2\n# spin: 0\nname,lat (deg),lon,value\n"a b",10.5,20,1\nc,-30,40,2e3\n',
  ],
  ["a spreadsheet's table", documentOf(formats.csvFormat), "sep=;\nlat;lon;v\n10,5°N;20°E;1,25\n30°S;40°W;2\n"],
  ["coefficients", documentOf(formats.tsvFormat), "l\tm\tvalue\n0\t0\t1\n1\t-1\t2\n1\t0\t3\n1\t1\t4\n"],
  [
    "a grid",
    documentOf(formats.jsonFormat),
    '{"formatVersion":1,"bandLimit":1,"rings":[{"theta":3,"count":1,"phi0":0}]}',
  ],
  [
    "ICGEM",
    documentOf(formats.icgemFormat),
    "radius 6.3e6\nmax_degree 1\nend_of_head\ngfc 0 0 1 0 0 0\ngfct 1 0 2 0 0 0 20050101\ndot 1 0 1 0 0 0\ngfc 1 1 3 4 0 0\n",
  ],
  ["SHTOOLS", documentOf(formats.shtoolsFormat), "# bandLimit: 2\n0, 0, 1, 0\n1, 0, 2, 0\n1, 1, 3, 4\n"],
  ["SHC", documentOf(formats.shcFormat), "1 1 2 2 1\n2000 2005\n1 0 7 1\n1 1 7 2\n1 -1 7 3\n"],
  ["IGRF", documentOf(formats.igrfFormat), "g/h n m 2000.0 2005.0 2005-10\ng 1 0 7 1 1\ng 1 1 7 2 1\nh 1 1 7 3 1\n"],
  ["COF", documentOf(formats.cofFormat), `2000.0 DEMO 11/13/1999\n1 0 -29 0 1 0\n1 1 -14 45 1 -2\n${"9".repeat(48)}\n`],
  [
    "SHM",
    documentOf(formats.shmFormat),
    "FIRST DEMO SHM\nEARTH 0.39E+15 0.63E+07\nSHM 2 2 1.00 fully normalized\n" +
      [0, 1, 2].map((m) => `GRCOF2 2 ${m} 1D-04 0.${m} 0 0 20200101.0000 20200201.0000 ynnn\n`).join(""),
  ],
  ["bvecs", documentOf(formats.bvecFormat), "0 1 0 0.6\n0 0 1 0.8\n0 0 0 0\n"],
  ["MRtrix", documentOf(formats.mrtrixGradientFormat), "# b\n0 0 0 0\n1 0 0 1000\n0 0.6 0.8 1000\n"],
  ["bvals", (source) => formats.bvalFormat.describe(source), "0 1000 995 3000\n"],
  [
    "weights",
    async (source) => finite((await formats.readDegreeWeights(source)).filter((weight) => !Number.isNaN(weight))),
    "l,weight\n0,1\n1,0.5\n2,0.25\n",
  ],
  [
    "spectra",
    async (source) => {
      for (const { values } of (await formats.readSpectra(source)).spectra) finite(values);
    },
    '# normalization: dl\nl,TT,"a,b"\n2,1,2\n3,1e-3,4\n',
  ],
] as const;

const word = fc.constantFrom(
  ...["", "0", "-1", "0.5", "4095", "4096", "65536", "4294967296", "9007199254740993", "1e308", "1e999", "1e-320"],
  ...["NaN", "-inf", "null", "__proto__", "constructor", '"', "\n", "\r", "\0", "#", "\ufeff"],
);
// A parser that is quadratic in the length of a run takes minutes over these, and so fails by the time limit.
const run = fc.constantFrom("1", " ", "\t", ",", '"', "[", "(", "a", "°", "1 ", ".").map((unit) => unit.repeat(50_000));
const edit = fc.tuple(fc.nat(), fc.oneof({ arbitrary: word, weight: 15 }, { arbitrary: run, weight: 1 }), fc.boolean());

/** An eighth of one real set of coefficients at the largest band limit, which a few bytes can claim. */
const MOST_BYTES = 16 << 20;

it.each(READERS)("reads or refuses %s with any words, in bounded memory", async (_name, read, text) => {
  await read([bytes(text)]);
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
    const words = text.split(/([\w.-]+)/);
    for (const [at, added, keeps] of edits) words[at % words.length] = (keeps ? words[at % words.length] : "") + added;
    const before = process.memoryUsage().arrayBuffers;
    await read([bytes(words.join(""))]).catch((error) => {
      if (!(error instanceof FormatError)) throw error;
      expect(error.message.length).toBeLessThan(1000);
    });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(MOST_BYTES);
  });
  await fc.assert(property, { seed: 17, numRuns: 200, endOnFailure: true });
});

it("inflates damaged gzip to the original, or refuses it", async () => {
  const original = bytes("theta,phi\n0.5,1\n".repeat(200));
  const packed = gzipSync(original);
  const property = fc.asyncProperty(damage, async (change) => {
    const damaged = change(packed);
    // Bytes without gzip's signature pass through.
    fc.pre(damaged[0] === 0x1f && damaged[1] === 0x8b);
    await readAll(formats.gunzip([damaged], { maxBytes: 1 << 20 }), 1 << 20).then(
      (inflated) => expect(Buffer.compare(inflated, original)).toBe(0),
      (error) => expect(error).toBeInstanceOf(FormatError),
    );
  });
  await fc.assert(property, { seed: 17, numRuns: 200 });
});
