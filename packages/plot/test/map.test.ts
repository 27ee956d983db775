import { drawMap, rasterGrid, rasterRms, toPng } from "@optisphere/plot";
import { rgb } from "d3-color";
import { interpolateRdBu } from "d3-scale-chromatic";
import fc from "fast-check";
import { decode } from "fast-png";
import { describe, expect, it } from "vitest";

const { PI, sin, cos, asin, abs } = Math;

function rasterOf(field, rows = 60, columns = 120) {
  const values = rasterGrid(1, { rows, columns }).rings.flatMap(({ theta, count, phi0 }) =>
    Array.from({ length: count }, (_, j) => field(theta, phi0 + (2 * PI * j) / count)),
  );
  return { rows, columns, values: Float64Array.from(values) };
}

const red = (fraction) => rgb(interpolateRdBu(1 - fraction));
const distance = ({ r, g, b }, bytes, at) =>
  Math.max(abs(bytes[at] - r), abs(bytes[at + 1] - g), abs(bytes[at + 2] - b));
const texts = (picture) => picture.shapes.filter((shape) => shape.kind === "text");
const ticksOf = (picture) =>
  texts(picture)
    .filter(({ text }) => !text.includes("°"))
    .map(({ text, at }) => ({ value: Number(text.replace("−", "-")), x: at[0] }));
const imagesOf = (picture) => picture.shapes.filter((shape) => shape.kind === "image");

describe("drawMap", () => {
  // No mirror or turn of the sphere about its axis leaves this field as it is.
  const field = (theta, phi) => 0.5 * cos(theta) + sin(theta) * (0.7 * sin(phi) + 0.3 * cos(phi));
  const options = { width: 720, colourMap: "blue-red", range: [-1, 1] };
  const picture = drawMap(rasterOf(field), options);
  const [map, bar] = imagesOf(picture);

  it("colours each pixel by the Mollweide formulas, north up and east right", () => {
    let checked = 0;
    for (let row = 0; row < map.height; row += 3) {
      for (let column = 0; column < map.width; column += 3) {
        const x = (2 * column + 1) / map.width - 1;
        const y = 1 - (2 * row + 1) / map.height;
        const at = 4 * (row * map.width + column);
        if (Math.hypot(x, y) > 1.01) expect(map.pixels[at + 3]).toBe(0);
        if (Math.hypot(x, y) > 0.99) continue;
        const angle = asin(y);
        const theta = PI / 2 - asin((2 * angle + sin(2 * angle)) / PI);
        const expected = red((field(theta, (PI * x) / cos(angle)) + 1) / 2);
        // The colour table and bytes round; a shift of half a raster cell would be twice this.
        expect(distance(expected, map.pixels, at)).toBeLessThanOrEqual(2);
        expect(map.pixels[at + 3]).toBe(255);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(15_000);
  });

  it("puts each tick of the colour bar under its colour, in the PNG", () => {
    const png = decode(toPng(picture));
    expect([png.width, png.height]).toEqual([720, picture.height]);
    const inner = ticksOf(picture).filter(({ value }) => abs(value) < 1);
    expect(inner.length).toBeGreaterThan(2);
    for (const { value, x } of inner) {
      const at = 3 * ((bar.at[1] + 5) * png.width + Math.floor(x));
      expect(distance(red((value + 1) / 2), png.data, at)).toBeLessThanOrEqual(2);
    }
  });

  it("labels ticks with their values at any scale and offset", () => {
    const property = fc.property(
      fc.integer({ min: -30, max: 30 }),
      fc.integer({ min: -1e5, max: 1e5 }),
      fc.integer({ min: 1, max: 999 }),
      (power, start, span) => {
        const [low, high] = [start * 10 ** power, (start + span) * 10 ** power];
        const drawn = drawMap({ rows: 1, columns: 2, values: Float64Array.of(low, high) }, { width: 200 });
        const { at, width } = imagesOf(drawn)[1];
        expect(ticksOf(drawn).length).toBeGreaterThan(1);
        for (const { value, x } of ticksOf(drawn))
          expect((value - low) / (high - low)).toBeCloseTo((x - at[0]) / width, 6);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("centres a diverging map on zero", () => {
    const ticks = ticksOf(
      drawMap(
        rasterOf((theta) => theta - 1),
        { width: 200, colourMap: "blue-red" },
      ),
    );
    expect(ticks.find(({ value }) => value === 0).x).toBe(100);
  });

  it.each([0, 5])("draws the constant %d in one colour, rounding and all", (constant) => {
    const [{ pixels }] = imagesOf(
      drawMap(
        rasterOf((theta) => constant * (1 + 1e-15 * theta)),
        { width: 200 },
      ),
    );
    const greens = [...new Set(pixels.filter((_, i) => i % 4 === 1 && pixels[i + 2] === 255))];
    // The middle of the scale falls between two entries of viridis.
    expect(Math.max(...greens) - Math.min(...greens)).toBeLessThanOrEqual(1);
  });

  it("shows its words, shrinking those that would not fit", () => {
    const words = { title: "long ".repeat(80), label: "Height (m)", caption: "Credit" };
    const shown = texts(drawMap(rasterOf(field), { width: 200, ...words }));
    const [title, label, caption] = Object.values(words).map((word) => shown.find(({ text }) => text === word));
    expect(title.size).toBeLessThan(caption.size);
    expect(label.at[1]).toBeLessThan(caption.at[1]);
  });

  it("names what is wrong with its input", () => {
    const raster = { rows: 1, columns: 2, values: Float64Array.of(1, 2) };
    expect(() => drawMap({ ...raster, rows: 2 })).toThrow(/needs 4 real values, got 2/);
    expect(() => drawMap({ ...raster, values: Float64Array.of(1, NaN) })).toThrow(/values\[1\] is NaN/);
    expect(() => drawMap(raster, { colourMap: "jet" })).toThrow(/"jet"; choose from viridis/);
    expect(() => drawMap(raster, { range: [1, 1] })).toThrow(/low to high, got \[1, 1\]/);
    expect(() => drawMap(raster, { width: 1e5 })).toThrow(/width.*got 100000/);
    expect(() => rasterGrid(8, { rows: 1e9, columns: 2 })).toThrow(/rows and columns.*got 1000000000/);
  });
});

it("weights a raster's RMS by area", () => {
  // The mean of cos² θ is 1/3, and the midpoint rule on 60 rows errs by about (π/60)²/24, or 1e-4.
  expect(rasterRms(rasterOf(cos))).toBeCloseTo(Math.sqrt(1 / 3), 3);
});
