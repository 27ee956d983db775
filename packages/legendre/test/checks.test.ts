import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { checkVector, checkWhole } from "../src/shared.js";

test.each([
  [0, "0"],
  [1.5, "1.5"],
  ["2", '"2"'],
  [2n, "2n"],
  [[2], "an array"],
  [undefined, "undefined"],
])("a refusal shows what came in place of a whole number (%#)", (value, shown) => {
  expect(() => checkWhole("n", value as never, 1, 3)).toThrow(`n must be a whole number from 1 to 3, got ${shown}.`);
});

test("a vector is checked for its type, its length and its values", () => {
  const check = (vector) => () => checkVector("x", vector, 2, "a pair");
  expect(check([1, 2])).toThrow("x must be a Float64Array, got Array. Convert it with Float64Array.from.");
  expect(check(new Float64Array(3))).toThrow("x has length 3, expected 2: a pair.");
  expect(check(Float64Array.of(1, Number.NaN))).toThrow("x[1] is NaN");
});

test("a vector may come from another realm", () => {
  const foreign = runInNewContext("new Float64Array(2)");
  expect(foreign).not.toBeInstanceOf(Float64Array);
  expect(checkVector("x", foreign, 2, "a pair")).toBe(foreign);
});
