import fc from "fast-check";
import { expect, test } from "vitest";
import { FormatError, readSiemensVectors } from "../src/index.js";

const read = (text) => readSiemensVectors([new TextEncoder().encode(text)]);
const FILE = `# two sets\r
[directions=2]\r
CoordinateSystem = prs\r
Normalisation = unity\r
Comment = a = b\r
Vector[0] = ( 1.0, 0, -.5 ) # first\r
vector[ 1 ]=(0,0,0)\r
[Directions = 1]\r
Vector[0] = ( 0, 2e-1, 0 )`;

test("a file may hold several sets, in any case and spacing", async () => {
  expect(await read(FILE)).toEqual([
    {
      coordinateSystem: "prs",
      normalisation: "unity",
      vectors: [
        [1, 0, -0.5],
        [0, 0, 0],
      ],
    },
    { coordinateSystem: "xyz", normalisation: "none", vectors: [[0, 0.2, 0]] },
  ]);
});

test.each([
  ["", /no \[directions/],
  ["Vector[0] = (1,0,0)", /line 1: Expected \[directions=N\]/],
  ["[directions=2]\nVector[0] = (1,0,0)", /announces 2 vectors, but has 1/],
  ["[directions=2]\nVector[1] = (1,0,0)", /line 2: Expected Vector\[0\]/],
  ["[directions=1]\nVector[0] = (1,0)", /line 2/],
  ["[directions=1]\nVector[0] = (1 0,0,0)", /line 2/],
  ["[directions=1]\nVector[0] = (1,0,0)\nVector[1] = (1,0,0)", /line 3: Expected no more/],
  ["[directions=99999999999]", /over 65536/],
])("refusal %#", (text, message) => expect(read(text)).rejects.toThrow(message));

test("a damaged file gives finite vectors or a FormatError", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(FILE.length), fc.nat(6), fc.string({ maxLength: 4 }), async (at, cut, put) => {
      const result = await read(FILE.slice(0, at) + put + FILE.slice(at + cut)).catch((error) => error);
      if (!Array.isArray(result)) return void expect(result).toBeInstanceOf(FormatError);
      for (const vector of result.flatMap((set) => set.vectors)) expect(vector.filter(Number.isFinite)).toHaveLength(3);
    }),
    { seed: 1, numRuns: 400 },
  ));
