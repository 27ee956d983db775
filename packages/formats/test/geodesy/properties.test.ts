import { FormatError, icgemFormat, igrfFormat, shcFormat, shtoolsFormat } from "@optisphere/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytes } from "../documents.js";
import { lines, read, terms } from "./models.js";

const settings = { seed: 19840101, numRuns: 150 };
const options = { convention: "4pi", epoch: 2005 };

/** Values of a full set with C(0,0) = 0, and the letter of their exponents. */
const model = fc.integer({ min: 2, max: 5 }).chain((degree) =>
  fc.record({
    degree: fc.constant(degree),
    letter: fc.constantFrom(..."eEdD"),
    values: fc
      .array(fc.double({ min: -1e30, max: 1e30, noNaN: true }), {
        minLength: (degree + 1) ** 2,
        maxLength: (degree + 1) ** 2,
      })
      .map((values) => values.map((value, i) => (i === 0 ? 0 : value + 0))),
  }),
);
type Model = { degree: number; letter: string; values: number[] };

function rows(
  { degree, letter, values }: Model,
  first: number,
  row: (l: number, m: number, c: string, s: string) => string[],
) {
  const text = (i: number) => values[i].toExponential().replace("e", letter);
  return terms(first, degree).flatMap(([l, m]) =>
    row(l, m, text(l * l + l + m), m === 0 ? "0.0" : text(l * l + l - m)),
  );
}

const FILES = [
  [shtoolsFormat, (x: Model) => lines(`# bandLimit: ${x.degree + 1}`, ...rows(x, 0, (...row) => [row.join(", ")]))],
  [
    icgemFormat,
    (x: Model) =>
      lines(
        `max_degree ${x.degree}`,
        "end_of_head",
        ...rows(x, 0, (...row) =>
          row[0] === 1
            ? [`gfct ${row.join(" ")} 0 0 20050101`, `dot 1 ${row[1]} 1 1 0 0`]
            : [`gfc ${row.join(" ")} 0 0`],
        ),
      ),
  ],
  [
    shcFormat,
    (x: Model) =>
      lines(
        `1 ${x.degree} 2 2 1`,
        "2000 2005",
        ...rows(x, 1, (l, m, c, s) => [`${l} ${m} 7 ${c}`, ...(m ? [`${l} -${m} 7 ${s}`] : [])]),
      ),
  ],
  [
    igrfFormat,
    (x: Model) =>
      lines(
        "g/h n m 2000.0 2005.0 2005-10",
        ...rows(x, 1, (l, m, c, s) => [`g ${l} ${m} 7 ${c} 1`, ...(m ? [`h ${l} ${m} 7 ${s} 1`] : [])]),
      ),
  ],
] as const;

describe.each(FILES.map(([format, file]) => ({ name: format.name, format, file })))("$name", ({ format, file }) => {
  const attempt = (text: string) =>
    read(format, text, options).catch((error) => {
      expect(error).toBeInstanceOf(FormatError);
      return undefined;
    });

  it("reads generated files exactly, however the bytes are split, and alone claims them", async () => {
    await fc.assert(
      fc.asyncProperty(model, fc.nat(), async (x, at) => {
        const all = bytes(file(x));
        const pieces = [all.subarray(0, at % all.length), all.subarray(at % all.length)];
        expect(await format.read(pieces, options)).toHaveProperty("values", Float64Array.from(x.values));
        expect(FILES.map(([other]) => other).filter((other) => other.detect(all))).toEqual([format]);
      }),
      settings,
    );
  });

  it("never reads a cut file as other values without a word", async () => {
    await fc.assert(
      fc.asyncProperty(model, fc.nat(), async (x, at) => {
        const text = file(x);
        const result = await attempt(text.slice(0, text.length - (at % text.length)));
        const isSilent = result?.warnings.every((warning) => !/cut short|orders stop/.test(warning));
        if (isSilent) expect(result?.values).toEqual(x.values);
      }),
      settings,
    );
  });

  it("gives a FormatError or a valid document for a damaged file", async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(..."019 .,-+ej#\n\0g"), maxLength: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(model, fc.array(edit, { minLength: 1, maxLength: 3 }), async (x, edits) => {
        const damaged = edits.reduce(
          (text, [at, removed, added]) =>
            text.slice(0, at % text.length) + added + text.slice((at % text.length) + removed),
          file(x),
        );
        expect(format.detect(bytes(damaged))).toBeTypeOf("boolean");
        const result = await attempt(damaged);
        if (result === undefined) return;
        expect(result.values).toHaveLength(result.document.signals * result.metadata.bandLimit ** 2);
        expect(result.values.every(Number.isFinite)).toBe(true);
      }),
      settings,
    );
  });
});
