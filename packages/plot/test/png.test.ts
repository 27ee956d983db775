import { toPng } from "@optisphere/plot";
import fc from "fast-check";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";

const SIDE = 64;

/** How dark each pixel's green is, from 0 to 1. */
function ink(...shapes) {
  const { data } = decode(toPng({ width: SIDE, height: SIDE, shapes }, { onWarning() {} }));
  return Array.from({ length: SIDE * SIDE }, (_, pixel) => 1 - data[3 * pixel + 1] / 255);
}
const area = (...shapes) => ink(...shapes).reduce((sum, value) => sum + value);
const polyline = (...xy) => Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
const square = (from, to) => polyline(from, from, to, from, to, to, from, to);
const filled = (...lines) => ({ kind: "path", lines, fill: "black" });
const text = (text, anchor = "start") => ({ kind: "text", text, at: [32, 40], anchor, size: 30, fill: "black" });
const point = fc
  .tuple(fc.integer({ min: 60, max: 580 }), fc.integer({ min: 60, max: 580 }))
  .map((p) => p.map((v) => v / 10));

describe("toPng", () => {
  it("inks a triangle's area", () => {
    const property = fc.property(point, point, point, (a, b, c) => {
      const exact = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
      // A level edge is placed to 1/32 pixel, along at most 52 pixels; bytes round a little more.
      expect(Math.abs(area(filled([a, b, c])) - exact)).toBeLessThan(2);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("inks a stroke's area, with round caps and no double ink where it doubles back", () => {
    const property = fc.property(point, point, (a, b) => {
      const exact = 4 * Math.hypot(b[0] - a[0], b[1] - a[1]) + Math.PI * 2 ** 2;
      const drawn = area({ kind: "path", lines: [[a, b, a]], stroke: "rgba(0, 0, 0, 0.6)", strokeWidth: 4 });
      // As above, and each cap is a polygon.
      expect(Math.abs(drawn / 0.6 - exact)).toBeLessThan(2);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("fills by the non-zero rule and cuts shapes at the frame", () => {
    expect(area(filled(square(10, 30), square(15, 25)))).toBe(400);
    expect(area(filled(square(10, 30), square(15, 25).reverse()))).toBe(300);
    expect(area(filled(square(-50, 10), square(60, 500)))).toBe(100 + 16);
  });

  it("blends an image by its alpha, cut at the frame", () => {
    const pixels = Uint8ClampedArray.of(0, 0, 0, 51, 0, 0, 0, 255);
    const drawn = ink({ kind: "image", at: [SIDE - 1, 0], width: 2, height: 1, pixels });
    expect(drawn[SIDE - 1]).toBeCloseTo(0.2, 12);
    expect(drawn.filter(Boolean)).toHaveLength(1);
  });

  it("sets text on its baseline, at its anchor, with open counters", () => {
    const inked = (shape) => ink(shape).flatMap((value, i) => (value > 0.5 ? [[i % SIDE, Math.floor(i / SIDE)]] : []));
    expect(Math.max(...inked(text("H")).map(([, y]) => y))).toBe(39);
    expect(inked(text("H", "start")).every(([x]) => x >= 32)).toBe(true);
    expect(inked(text("H", "end")).every(([x]) => x < 32)).toBe(true);
    const acrossO = ink(text("O", "middle")).slice(29 * SIDE, 30 * SIDE);
    expect([acrossO[23], acrossO[32], acrossO[40]]).toEqual([1, 0, 1]);
  });

  it("has the signs that labels need, and marks those it lacks", () => {
    const missing = ink(text("?"));
    for (const sign of "−°²±×µθφé") expect(ink(text(sign))).not.toEqual(missing);
    expect(ink(text("漢"))).toEqual(missing);
    expect(ink(text("ẓ"))).toEqual(ink(text("z")));
  });

  it("draws Greek, Cyrillic and European Latin, and warns once of the rest", () => {
    const warnings = (...names) => {
      const told = [];
      toPng({ width: SIDE, height: SIDE, shapes: names.map((name) => text(name)) }, { onWarning: (m) => told.push(m) });
      return told;
    };
    expect(warnings("Θερμοκρασία ΐς", "Температура ёЙ", "Київ ґ Ђорђе", "Łódź Győr Iași ğ?")).toEqual([]);
    // Cyrillic Н has the shape of Latin H, and й is not и.
    expect(ink(text("Н"))).toEqual(ink(text("H")));
    expect(area(text("й"))).toBeGreaterThan(area(text("и")));
    expect(warnings("温度 K", "温 𠮷")).toEqual([expect.stringMatching(/"温度𠮷".*SVG/)]);
  });

  it("names what is wrong with a picture", () => {
    expect(() => toPng({ width: 1e6, height: 1, shapes: [] })).toThrow(/width.*8192, got 1000000/);
    expect(() => ink({ ...filled(square(0, 1)), fill: "blurple" })).toThrow(/CSS colour.*blurple/);
    expect(() => ink(filled(square(0, NaN)))).toThrow(/NaN/);
    expect(() => ink({ kind: "circle" })).toThrow(/got "circle"/);
  });
});
