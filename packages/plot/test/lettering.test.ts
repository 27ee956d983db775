import { drawChart, drawHeatMap, drawMap, drawPoints, drawSurface } from "@optisphere/plot";
import { describe, expect, it } from "vitest";
import { textWidth } from "../src/font.js";

const values = Float64Array.of(-9000, 2, 3, 7000);
const raster = { rows: 2, columns: 2, values };
const points = { theta: Float64Array.of(1), phi: Float64Array.of(2) };
const angles = { at: Float64Array.of(-180, 180), tickStep: 45, label: "Azimuth" };
const words = {
  title: "The geoid of EGM2008",
  caption: "The nearest of 12288 samples; grey is no data. The sky, with east to the left, in no stated frame",
};
const label = "Height above the ellipsoid (m)";

const PICTURES = {
  "an oval": (width) => drawMap(raster, { ...words, label, width }),
  "a rectangle": (width) => drawMap(raster, { ...words, label, width, projection: "plate-carree" }),
  "globes of the sky": (width) =>
    drawMap(raster, { ...words, width, projection: "orthographic", skyFrame: "ecliptic" }),
  "points of the sky": (width) => drawPoints(points, { ...words, width, skyFrame: "equatorial" }),
  "a chart": (width) => drawChart([{ name: "Geoid", y: values }], { ...words, width, x: { label }, y: { label } }),
  "a heat map": (width) => drawHeatMap(values, { ...words, label, width }),
  "a surface": (width) => drawSurface({ x: angles, y: angles, values }, { ...words, label, width }),
};

const textsOf = ({ shapes }) => shapes.filter(({ kind }) => kind === "text");

/** From the baseline to the top of a capital. */
function boxOf({ text, at: [x, y], anchor, size }) {
  const width = textWidth(text, size);
  const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * width;
  return { text, left, right: left + width, top: y - 0.73 * size, bottom: y };
}

describe.each(Object.entries(PICTURES))("%s", (_, draw) => {
  it("keeps its words at 13 pixels or more when 500 wide, and loses none of a long caption", () => {
    const texts = textsOf(draw(500));
    expect(texts.filter(({ size }) => size < 13)).toEqual([]);
    expect(texts.map(({ text }) => text).join(" ")).toContain(words.caption);
  });

  it.each([200, 500, 800])("has all its words inside and apart when %i wide", (width) => {
    const picture = draw(width);
    const boxes = textsOf(picture).map(boxOf);
    expect(
      boxes.filter((box) => box.left < 0 || box.right > width || box.top < 0 || box.bottom > picture.height),
    ).toEqual([]);
    const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((box) => boxes.some((other) => other !== box && touch(box, other)))).toEqual([]);
  });
});
