import { drawChart, drawHeatMap, toPng } from "@optisphere/plot";
import { rgb } from "d3-color";
import { interpolateViridis } from "d3-scale-chromatic";
import fc from "fast-check";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";

const texts = (picture) => picture.shapes.filter(({ kind }) => kind === "text");
const red = (picture) => picture.shapes.filter(({ stroke }) => stroke === "red");
const length = (line) => line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0);

/** Finds a value's pixel as a reader would: from the first and last tick labels of an axis. */
function ruler(picture, side, warp = (value) => value) {
  const labels = texts(picture).filter(({ anchor }) => anchor === (side === "x" ? "middle" : "end"));
  const ticks = labels
    .filter(({ at }) => side === "y" || at[1] === labels[0].at[1])
    .map(({ text, at, size }) => [warp(Number(text.replaceAll("−", "-"))), side === "x" ? at[0] : at[1] - 0.35 * size]);
  const [[first, from], [last, to]] = [ticks[0], ticks.at(-1)];
  return (value) => from + ((to - from) * (warp(value) - first)) / (last - first);
}

describe("drawChart", () => {
  it.each([
    ["linear", undefined, 20],
    ["log", Math.log, 200],
    ["log2", Math.log, 0],
  ])("puts points where the labels of %s axes say", (scale, warp, powers) => {
    const values = fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 3, maxLength: 3 });
    const property = fc.property(values, values, fc.integer({ min: 0 - powers, max: powers }), (x, digits, power) => {
      const y = digits.map((value) => value * 10 ** power);
      const picture = drawChart([{ x, y, colour: "red" }], { x: { scale }, y: { scale } });
      const [across, up] = [ruler(picture, "x", warp), ruler(picture, "y", warp)];
      const [line] = red(picture)[0].lines;
      expect(line).toHaveLength(3);
      line.forEach(([px, py], i) => {
        expect(px).toBeCloseTo(across(x[i]), 3);
        expect(py).toBeCloseTo(up(y[i]), 3);
        expect(px > 0 && px < picture.width && py > 0 && py < picture.height).toBe(true);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("leaves a gap for what a logarithmic axis cannot show, and says so", () => {
    const picture = drawChart([{ y: [1, 2, 0, 3, -1, 4, 5], colour: "red" }], { y: { scale: "log" } });
    expect(red(picture).map(({ lines }) => lines.length)).toEqual([2, 1]);
    expect(texts(picture).at(-1).text).toMatch(/2 of 7 points/);
    expect(texts(drawChart([{ y: [0] }], { y: { scale: "log" } })).at(-1).text).toMatch(/1 of 1 points/);
  });

  it("inks a lone point", () => {
    const picture = drawChart([{ x: [0], y: [5], colour: "red" }], { width: 560 });
    const at = 3 * (Math.floor(ruler(picture, "y")(5)) * 560 + Math.floor(ruler(picture, "x")(0)));
    expect([...decode(toPng(picture)).data.subarray(at, at + 3)]).toEqual([255, 0, 0]);
  });

  it("dashes half of a line", () => {
    const inked = (style) =>
      red(drawChart([{ y: [0, 3, 1, 2], style, colour: "red" }]))[0].lines.reduce((sum, line) => sum + length(line), 0);
    expect(inked("dashed") / inked("line")).toBeCloseTo(0.5, 2);
  });

  it("wraps a long legend inside the picture", () => {
    const picture = drawChart(Array.from({ length: 12 }, (_, i) => ({ name: `signal number ${i}`, y: [i, 1] })));
    const places = texts(picture).flatMap(({ text, at }) => (text.startsWith("signal") ? [at] : []));
    expect(new Set(places.map(String)).size).toBe(12);
    expect(places.every(([x, y]) => x < 0.85 * picture.width && y < picture.height)).toBe(true);
  });

  it("names what is wrong with its input", () => {
    expect(() => drawChart([])).toThrow(/at least one point/);
    expect(() => drawChart([{ x: [1], y: [1, 2] }])).toThrow(/got 1 and 2/);
    expect(() => drawChart([{ y: [1, NaN] }])).toThrow(/point 1 of curve 0.*NaN/);
    expect(() => drawChart([{ y: [1] }], { y: { scale: "sqrt" } })).toThrow(/"sqrt"; choose from linear/);
    expect(() => drawChart([{ y: [1], style: "bars" }])).toThrow(/"bars"; choose from line/);
    expect(() => drawChart([{ y: [1] }], { width: 10 })).toThrow(/width.*got 10/);
  });
});

describe("drawHeatMap", () => {
  it.each([6, 200])("colours each (l, m) where the labels say, at L = %d", (L) => {
    const field = (l, m) => (2 * l + m) / (3 * L);
    const values = new Float64Array(L * L).map((_, i) => {
      const l = Math.floor(Math.sqrt(i));
      return field(l, i - l * l - l);
    });
    const picture = drawHeatMap(values, { range: [0, 1] });
    const { data, width } = decode(toPng(picture));
    const [across, up] = [ruler(picture, "x"), ruler(picture, "y")];
    const colourAt = (l, m) => [...data.subarray(3 * (Math.floor(up(l)) * width + Math.floor(across(m)))).slice(0, 3)];
    for (const [l, m] of [0.3, 0.6, 0.9].flatMap((f) => [-0.7, 0.7].map((g) => [f * L, g * f * L].map(Math.round)))) {
      const { r, g, b } = rgb(interpolateViridis(field(l, m)));
      // A block of 4 × 4 moves the value by under 0.008, or two entries of viridis.
      for (const [i, byte] of [r, g, b].entries()) expect(Math.abs(colourAt(l, m)[i] - byte)).toBeLessThanOrEqual(6);
    }
    expect(colourAt(L / 3, L - 2)).toEqual([255, 255, 255]);
    expect(texts(picture).some(({ text }) => text.includes("mean over 4 degrees"))).toBe(L === 200);
  });

  it("names what is wrong with its input", () => {
    expect(() => drawHeatMap(new Float64Array(5))).toThrow(/L² real values.*got 5/);
    expect(() => drawHeatMap(Float64Array.of(0, 0, -Infinity, 0))).toThrow(/values\[2\] is -Infinity/);
  });
});
