import { expect, it } from "vitest";
import { driscollHealyGrid, finestGrid, gaussGrid, optimalGrid } from "../src/index.js";

it("finds the highest band limit within a budget", () => {
  // A Gauss grid has L(2L − 1) samples.
  expect([945, 946, 1034, 1035].map((samples) => finestGrid(samples, gaussGrid).bandLimit)).toEqual([21, 22, 22, 23]);
  expect([1, 63, 64].map((samples) => finestGrid(samples, optimalGrid).bandLimit)).toEqual([1, 7, 8]);
});

it("refuses a budget that pays for no grid", () => {
  expect(() => finestGrid(1, driscollHealyGrid)).toThrow(/smallest such grid has \d+ samples, but the budget is 1/);
  expect(() => finestGrid(Number.NaN, gaussGrid)).toThrow(/number of samples/);
});
