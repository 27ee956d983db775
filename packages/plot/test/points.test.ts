import { drawPoints } from "@optisphere/plot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const { PI, sin, cos, asin, abs } = Math;
const at = (theta, phi) => ({ theta: Float64Array.of(theta), phi: Float64Array.of(phi) });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The dots of each panel, with its outline scaled to the unit circle and y up. */
function panels({ shapes }) {
  return shapes.flatMap((shape, index) => {
    if (shape.kind !== "path" || !shape.fill) return [];
    const outline = shapes[index - 1].lines.flat();
    const scaled = (dot, axis) => {
      const [low, high] = [Math.min, Math.max].map((end) => end(...outline.map((point) => point[axis])));
      return (2 * mean(dot.map((corner) => corner[axis])) - low - high) / (high - low);
    };
    return [shape.lines.map((dot) => [scaled(dot, 0), -scaled(dot, 1)])];
  });
}

describe("drawPoints", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const settings = { seed: 3, numRuns: 15 };
  // The outline is a polygon within a twentieth of a pixel of the curve, and is over 300 pixels in radius.
  const tolerance = 2e-3;

  it("places a dot by the Mollweide formulas, whatever turn its longitude is on", () => {
    const property = fc.property(between(0.3, 2.8), between(-3, 3), fc.nat(2), (theta, phi, turns) => {
      const [[[x, y]]] = panels(drawPoints(at(theta, phi + 2 * PI * turns)));
      const angle = asin(y);
      expect(abs((2 * angle + sin(2 * angle)) / PI - cos(theta))).toBeLessThan(tolerance);
      expect(abs(x - (phi / PI) * cos(angle))).toBeLessThan(tolerance);
    });
    fc.assert(property, settings);
  });

  it("shows a point on the globe of its own hemisphere only, as seen from outside", () => {
    const property = fc.property(between(0, 1.5), between(0, 6.2), (theta, phi) => {
      const [[[x, y]], south] = panels(drawPoints(at(theta, phi), { projection: "orthographic" }));
      expect(south).toEqual([]);
      expect(Math.hypot(x - sin(theta) * sin(phi), y + sin(theta) * cos(phi))).toBeLessThan(tolerance);
    });
    fc.assert(property, settings);
  });

  it("turns the second globe to the far side, and loses no point on the rim", () => {
    const options = { projection: "orthographic", centre: { theta: 1, phi: 2 } };
    const [near, [far]] = panels(drawPoints(at(PI - 1, 2 + PI), options));
    expect(near).toEqual([]);
    expect(Math.hypot(...far)).toBeLessThan(tolerance);
    expect(panels(drawPoints(at(PI / 2, 1), { projection: "orthographic" })).flat()).not.toEqual([]);
  });

  it("refuses what it cannot draw", () => {
    const many = new Float64Array(2 ** 17 + 1);
    expect(() => drawPoints(at(45, 0))).toThrow(/point 0 has theta = 45.*radians/);
    expect(() => drawPoints(at(1, Number.NaN))).toThrow(/phi = NaN/);
    expect(() => drawPoints({ theta: many, phi: many })).toThrow(/at most 131072/);
    expect(() => drawPoints(at(1, 0), { projection: "mercator" })).toThrow(/unknown projection/);
    expect(() => drawPoints(at(1, 0), { centre: { theta: 0, phi: 0 } })).toThrow(/only the orthographic/);
  });
});
