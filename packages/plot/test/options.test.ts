import { afterEach, expect, it, vi } from "vitest";
import { drawChart, drawHeatMap, drawMap, drawPoints } from "../src/index.js";

const values = Float64Array.of(1, 2, 3, 4);
const points = { theta: Float64Array.of(1), phi: Float64Array.of(2) };

afterEach(() => vi.restoreAllMocks());

it.each([
  ["colorMap", "colourMap", (more) => drawMap({ rows: 2, columns: 2, values }, { width: 200, ...more })],
  ["center", "centre", (more) => drawPoints(points, { width: 200, colourMap: "magma", ...more })],
  ["colormap", "colourMap", (more) => drawHeatMap(values, { width: 200, ...more })],
  ["titel", "title", (more) => drawChart([{ y: values }], more)],
  ["lable", "label", (more) => drawChart([{ y: values }], { y: more })],
  ["color", "colour", (more) => drawChart([{ y: values, ...more }])],
])("draws in spite of %s, and names %s once", (typo, nearest, draw) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const plain = draw({});
  expect(warn).not.toHaveBeenCalled();
  draw({ [typo]: "red" });
  expect(draw({ [typo]: "red" })).toEqual(plain);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(`"${typo}".*Did you mean "${nearest}"`)]]);
});
