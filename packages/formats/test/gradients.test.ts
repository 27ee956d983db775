import fc from "fast-check";
import { expect, test } from "vitest";
import { chooseShell, FormatError, fslGradients, readBvals, readBvecs, readMrtrixGradients } from "../src/index.js";

const bytes = (text) => [new TextEncoder().encode(text)];
const along = (bValues) =>
  fslGradients(
    bValues.map(() => [1, 0, 0]),
    bValues,
  );

test("bvecs read the same either way round, with any separator", () => {
  const vector = fc.array(fc.oneof(fc.double({ min: -2, max: 2 }), fc.constant(Number.NaN)), {
    minLength: 3,
    maxLength: 3,
  });
  const layout = fc.tuple(fc.boolean(), fc.constantFrom(" ", "\t", ", ", "  "), fc.constantFrom("\n", "\r\n", " \n\n"));
  return fc.assert(
    fc.asyncProperty(fc.array(vector, { minLength: 4, maxLength: 9 }), layout, async (vectors, [flip, gap, end]) => {
      const rows = flip ? [0, 1, 2].map((axis) => vectors.map((v) => v[axis])) : vectors;
      const text = `# comment\n${rows.map((row) => row.join(gap)).join(end)}`;
      expect(await readBvecs(bytes(text))).toEqual(vectors.map((v) => v.map((part) => part + 0)));
    }),
    { seed: 1 },
  );
});

test("any text gives a FormatError or a sound table", () => {
  const cell = fc.constantFrom("0", "1", "-1", "nan", "1000", "1e-320", "1e30", "1e300", "0.5", "inf", "x", "#", "");
  return fc.assert(
    fc.asyncProperty(fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { maxLength: 2 }), async (rows) => {
      const table = await readMrtrixGradients(bytes(rows.map((row) => row.join(" ")).join("\n"))).catch((e) => e);
      if (table instanceof Error) return void expect(table).toBeInstanceOf(FormatError);
      expect([...table.bValues, ...table.vectors.flat()].every(Number.isFinite)).toBe(true);
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test("3 × 3 is three rows, and bvals may be a column", async () => {
  expect((await readBvecs(bytes("1 2 3\n4 5 6\n7 8 9")))[0]).toEqual([1, 4, 7]);
  expect(await readBvals(bytes("0\n1e3\n"))).toEqual([0, 1000]);
});

test("lengths scale b-values by their square, and a zero vector is b = 0", async () => {
  const warnings = [];
  const text = "nan nan nan 0\n0 0.5 0 4000\n0 0 1 4000\n0 0 0 4000";
  const table = await readMrtrixGradients(bytes(text), { onWarning: (message) => warnings.push(message) });
  expect(table.bValues).toEqual([0, 1000, 4000, 0]);
  expect(table.vectors[1]).toEqual([0, 1, 0]);
  expect(warnings).toEqual([expect.stringMatching(/zero vector/), expect.stringMatching(/squared length/)]);
});

test.each([
  [readBvecs, "1 0 0\n0 1\n", /line 2: Expected 3 numbers/],
  [readBvecs, "1 0 0 1000\n", /MRtrix table/],
  [readBvals, "1 0\n0 1\n", /one row or one column/],
  [readBvals, "", /no numbers/],
  [readBvals, "0 ".repeat(300_000), /too many/],
  [readMrtrixGradients, "nan 0 0 1000", /Entry 1 of 1 has b = 1000 but NaN/],
  [readMrtrixGradients, "1 0 0 -5", /0 or more/],
])("refusal %#", (read, text, message) => expect(read(bytes(text))).rejects.toThrow(message));

test("shells gather nearby b-values, and several are refused with their list", () => {
  const table = along([15, 2010, 990, 0, 1010, 1990, 3000]);
  expect(chooseShell(table, { shell: 2000 })).toMatchObject({ bValue: 2000, volumes: [1, 5] });
  expect(() => chooseShell(table)).toThrow("3 shells: b = 1000 (2 volumes), 2000 (2 volumes), 3000 (1 volume).");
  expect(() => chooseShell(table, { shell: 1500 })).toThrow(/No shell is at b = 1500/);
  expect(() => chooseShell(along([0, 1, 2]))).toThrow(/s\/mm²/);
});

test("b-values that creep upward are one shell, with a warning", () => {
  const warnings = [];
  chooseShell(along([500, 560, 620, 680, 740]), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/from 500 to 740/)]);
});

test.each([
  ["lengths √b", [300, 1000, 3000], [0.316, 0.577, 1], {}, [300, 1000, 3000]],
  ["lengths b", [1000, 2000], [0.5, 1], {}, [1000, 2000]],
  ["lengths above 1, with measured b-values", [310, 995, 3020], [1, 1.826, 3.162], {}, [310, 995, 3020]],
  ["one nominal b-value", [3990, 4000], [0.5, 1], {}, [997.5, 4000]],
  ["lengths that vary within each shell", [1000, 1000, 2000, 2000], [0.5, 1, 0.5, 1], {}, [250, 1000, 500, 2000]],
  ["scaling turned off", [4000, 4000], [0.5, 1], { bValueScaling: false }, [4000, 4000]],
  ["scaling turned on", [1000, 2000], [0.5, 1], { bValueScaling: true }, [250, 2000]],
])("b-values are scaled once: %s", (_, bValues, lengths, options, expected) => {
  const vectors = lengths.map((length) => [0, length, 0]);
  expect(fslGradients(vectors, bValues, options).bValues).toEqual(expected);
});
