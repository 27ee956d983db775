import { toSvg } from "@optisphere/plot";
import fc from "fast-check";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";

const svgOf = (...shapes) => toSvg({ width: 64, height: 32, shapes });
const text = (text) => ({ kind: "text", text, at: [3, 4], anchor: "end", size: 10, fill: "black" });
const path = (...lines) => ({ kind: "path", lines, stroke: "red" });
const tagsOf = (svg) => svg.match(/<[^\s>]*/g);
const wordsOf = (svg) =>
  /<text[^>]*>(.*)<\/text>/.exec(svg)[1].replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

/** Follows relative path data as a viewer would. */
function pointsOf(svg) {
  const steps = / d="([^"]*)"/
    .exec(svg)[1]
    .replaceAll("h0", "")
    .match(/-?[\d.]+/g)
    .map(Number);
  let [x, y] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, i) => {
    [x, y] = [x + steps[2 * i], y + steps[2 * i + 1]];
    return [x, y];
  });
}

describe("toSvg", () => {
  it("keeps names as text", () => {
    const piece = fc.constantFrom("<b>", "</text>", "&", "&lt;", '"', "]]>", "<!--", "θ", "漢", "𝔸", "a b");
    const property = fc.property(fc.string({ unit: piece }), (name) => {
      const svg = svgOf(text(name));
      expect(tagsOf(svg)).toEqual(["<svg", "<rect", "<text", "</text", "</svg"]);
      expect(wordsOf(svg)).toBe(name);
    });
    fc.assert(property, { seed: 1 });
  });

  it("replaces characters that XML forbids", () => {
    expect(wordsOf(svgOf(text("a\u0000b\ud800c\nd\uffff")))).toBe("a\ufffdb\ufffdc d\ufffd");
  });

  it("puts every point within 0.05 pixel, however long the path", () => {
    const wave = Array.from({ length: 3000 }, (_, i) => [0.137 * i - 20, 16 * Math.sin(i)]);
    const svg = svgOf(path(wave.slice(0, 1000), [], wave.slice(1000)));
    const errors = pointsOf(svg).flatMap(([x, y], i) => [x - wave[i][0], y - wave[i][1]]);
    expect(errors).toHaveLength(6000);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.05 + 1e-9);
    expect(svg.length).toBeLessThan(9 * wave.length);
  });

  it("writes a lone point as a dot, and opacity apart from its colour", () => {
    expect(svgOf({ ...path([[1, 2]]), stroke: "rgba(255, 0, 0, 0.5)", strokeWidth: 3 })).toContain(
      '<path fill="none" stroke="#ff0000" stroke-opacity=".5" stroke-width="3" d="m1 2h0"/>',
    );
  });

  it("embeds an image's pixels exactly", () => {
    const pixels = Uint8ClampedArray.of(1, 2, 3, 51, 250, 128, 0, 255);
    const svg = svgOf({ kind: "image", at: [5, 6], width: 2, height: 1, pixels });
    const [, base64] = /<image x="5" y="6" width="2" height="1" href="data:image\/png;base64,(.*)"/.exec(svg);
    expect([...decode(Buffer.from(base64, "base64")).data]).toEqual([...pixels]);
  });

  it("names what is wrong with a picture", () => {
    expect(() => toSvg({ width: 0, height: 1, shapes: [] })).toThrow(/width.*got 0/);
    expect(() => svgOf({ ...text("a"), fill: 'red" x="1' })).toThrow(/CSS colour/);
    expect(() => svgOf({ ...text("a"), anchor: "left" })).toThrow(/got "left"/);
    expect(() => svgOf(path([[0, NaN]]))).toThrow(/NaN/);
    expect(() => svgOf({ kind: "circle" })).toThrow(/got "circle"/);
  });
});
