import { drawMap, drawPoints, rasterGrid, rasterOfSamples } from "@optisphere/plot";
import { gridPoints } from "@optisphere/sampling";
import { rgb } from "d3-color";
import { interpolateRdBu } from "d3-scale-chromatic";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const { PI, sin, cos, abs } = Math;
const size = { rows: 60, columns: 120 };
const cells = gridPoints(rasterGrid(1, size));
const vector = (theta, phi) => [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)];
// No mirror or turn of the sphere about its axis leaves this field as it is.
const field = ([x, y, z]) => 0.3 * x + 0.7 * y + 0.5 * z;
const raster = { ...size, values: cells.theta.map((theta, i) => field(vector(theta, cells.phi[i]))) };
const look = { width: 720, colourMap: "blue-red", range: [-1, 1] };
const imagesOf = (picture) => picture.shapes.filter((shape) => shape.kind === "image");

/** The largest colour error of an image, whose place (x right, y up, each from −1 to 1) shows `directionAt`. */
function colourError({ width, height, pixels }, directionAt) {
  let largest = 0;
  for (let row = 0; row < height; row += 7) {
    for (let column = 0; column < width; column += 7) {
      const [x, y] = [(2 * column + 1) / width - 1, 1 - (2 * row + 1) / height];
      if (Math.hypot(x, y) > 0.9) continue;
      const { r, g, b } = rgb(interpolateRdBu((1 - field(directionAt(x, y))) / 2));
      const at = 4 * (row * width + column);
      largest = Math.max(largest, abs(pixels[at] - r), abs(pixels[at + 1] - g), abs(pixels[at + 2] - b));
    }
  }
  return largest;
}

describe.each([
  ["outside", false, 1],
  ["inside", true, -1],
])("a map seen from %s", (_, sky, east) => {
  // The colour table and bytes round, and an image's box is up to a pixel wider than the sphere.
  const ROUNDING = 4;

  it("puts longitude and latitude on the axes of a plate carrée", () => {
    const [map] = imagesOf(drawMap(raster, { ...look, sky, projection: "plate-carree" }));
    expect(colourError(map, (x, y) => vector((PI / 2) * (1 - y), east * PI * x))).toBeLessThanOrEqual(ROUNDING);
  });

  it("shows opposite hemispheres on its two globes", () => {
    const centre = { theta: PI / 2, phi: 0 };
    const [near, far] = imagesOf(drawMap(raster, { ...look, sky, projection: "orthographic", centre }));
    const depth = (x, y) => Math.sqrt(1 - x * x - y * y);
    expect(colourError(near, (x, y) => [depth(x, y), east * x, y])).toBeLessThanOrEqual(ROUNDING);
    expect(colourError(far, (x, y) => [-depth(x, y), -east * x, y])).toBeLessThanOrEqual(ROUNDING);
  });

  it("keeps the latitudes to the left of the map", () => {
    const picture = drawMap(raster, { ...look, sky });
    expect(picture.shapes.find(({ text }) => text === "30°N").at[0]).toBeLessThan(picture.width / 8);
  });
});

describe("coastlines", () => {
  it("pass the Cape of Good Hope and not the middle of the Pacific", () => {
    const options = { ...look, projection: "plate-carree", graticule: false, coastlines: true };
    const picture = drawMap(raster, options);
    const [{ at, width }] = imagesOf(picture);
    const corners = picture.shapes.filter(({ kind }) => kind === "path")[0].lines.flat();
    const degreesToCoast = (longitude, latitude) =>
      Math.min(
        ...corners.map(([x, y]) =>
          Math.hypot(((x - at[0]) * 360) / width - 180 - longitude, 90 - ((y - at[1]) * 360) / width - latitude),
        ),
      );
    expect(degreesToCoast(18.5, -34.4)).toBeLessThan(1);
    expect(degreesToCoast(-125, -45)).toBeGreaterThan(20);
  });

  it("are drawn under points only on request", () => {
    const count = (coastlines) => drawPoints({ theta: [1], phi: [0] }, { coastlines }).shapes.length;
    expect(count(true)).toBeGreaterThan(count(false));
  });
});

describe("rasterOfSamples", () => {
  const point = fc.tuple(fc.double({ min: 0, max: PI, noNaN: true }), fc.double({ min: -7, max: 7, noNaN: true }));

  it("gives each cell its nearest sample, and a gap only far from all", () => {
    const property = fc.property(fc.array(point, { minLength: 1, maxLength: 30 }), (list) => {
      const points = { theta: Float64Array.from(list, ([t]) => t), phi: Float64Array.from(list, ([, p]) => p) };
      const indices = Float64Array.from(list, (_, i) => i);
      const directions = list.map(([theta, phi]) => vector(theta, phi));
      return rasterOfSamples(points, indices, size).values.every((index, cell) => {
        const [x, y, z] = vector(cells.theta[cell], cells.phi[cell]);
        const cosines = directions.map(([a, b, c]) => a * x + b * y + c * z);
        const best = Math.max(...cosines);
        return Number.isNaN(index) ? best < cos(0.25) : best - cosines[index] < 1e-12;
      });
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("draws a missing sample grey, and refuses NaN in any other raster", () => {
    const gaps = rasterOfSamples(cells, new Float64Array(cells.theta.length).fill(Number.NaN), size);
    const [{ pixels, width, height }] = imagesOf(drawMap(gaps, { width: 300 }));
    const middle = 4 * (Math.floor(height / 2) * width + Math.floor(width / 2));
    expect([...pixels.subarray(middle, middle + 4)]).toEqual([176, 176, 176, 255]);
    expect(() => drawMap({ ...gaps, hasGaps: false })).toThrow("values[0] is NaN");
  });

  it("refuses lists of different lengths", () => {
    expect(() => rasterOfSamples(cells, new Float64Array(3), size)).toThrow(/3 samples.*7200/);
  });
});
