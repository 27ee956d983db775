// Draws docs/figures/manual: the pictures of the README and of the pages that need no data.
import { mkdirSync, writeFileSync } from "node:fs";
import {
  type Curve,
  drawChart,
  drawMap,
  drawPoints,
  type Picture,
  type Point,
  type Raster,
  rasterGrid,
  type Shape,
  toPng,
  toSvg,
} from "@optisphere/plot";
import {
  compactGrid,
  finestGrid,
  type Grid,
  gaussGrid,
  gridPoints,
  latLonGrid,
  optimalGrid,
  type Points,
  sampleCount,
} from "@optisphere/sampling";
import { createTransform, evaluate, fit } from "@optisphere/sht-core";
import { powerSpectrum, randomCoefficients } from "@optisphere/spectral";

const FOLDER = new URL("../../../docs/figures/manual/", import.meta.url);
const WIDTH = 680;
const REAL = { real: true } as const;
const MAP_SIZE = { rows: 160, columns: 320 };

const degrees = (radians: number): number => (radians * 180) / Math.PI;
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const rasterOf = (coefficients: Float64Array): Raster => ({
  ...MAP_SIZE,
  values: createTransform(rasterGrid(Math.sqrt(coefficients.length), MAP_SIZE), REAL).inverse(coefficients),
});

/** A seeded field whose C_l falls as l⁻³, as topography's does. */
function naturalField(bandLimit: number): Float64Array {
  const spectrum = Float64Array.from(upTo(bandLimit), (l) => (l + 1) ** -3);
  return randomCoefficients(spectrum, { seed: 1, real: true });
}

/** The first of the two globes, without its caption. */
function globe(grid: Grid): Picture {
  const view = { projection: "orthographic", centre: { theta: 1.05, phi: 0.3 }, width: 540 } as const;
  const { shapes } = drawPoints(gridPoints(grid), view);
  const nearSide = shapes.slice(
    0,
    shapes.findIndex(({ kind }) => kind === "text"),
  );
  return { width: 250, height: 250, shapes: nearSide.map((shape) => moved(shape, [-20, -6])) };
}

function moved(shape: Shape, [right, down]: Point): Shape {
  const move = ([x, y]: Point): Point => [x + right, y + down];
  if (shape.kind === "path") return { ...shape, lines: shape.lines.map((line) => line.map(move)) };
  return { ...shape, at: move(shape.at) };
}

function firstMap(): Picture {
  const grid = optimalGrid(16);
  const { theta, phi } = gridPoints(grid);
  const samples = theta.map((t, i) => 1 + Math.sin(t) ** 2 * Math.cos(t) * Math.cos(2 * phi[i]));
  return drawMap(rasterOf(createTransform(grid, REAL).forward(samples)), { width: WIDTH });
}

/** The real harmonics to degree 2, a row for each degree. */
function harmonics(): Picture {
  const [width, height] = [200, 132];
  const shapes = upTo(9).flatMap((index): Shape[] => {
    const l = Math.floor(Math.sqrt(index));
    const m = index - l * l - l;
    const raster = rasterOf(Float64Array.from(upTo(9), (i) => Number(i === index)));
    const map = drawMap(raster, { width, colourMap: "blue-red", range: [-0.65, 0.65], graticule: false });
    const text = `${index}: l = ${l}, m = ${m}`.replace("-", "−");
    const label: Shape = { kind: "text", text, at: [width / 2, 118], anchor: "middle", size: 19, fill: "#1f2933" };
    // The field and its outline come first, and the colour bar after them.
    return [...map.shapes.slice(0, 2), label].map((shape) => moved(shape, [(m + 2) * width, l * height]));
  });
  return { width: 5 * width, height: 3 * height, shapes };
}

function cleanOrders(): Picture {
  const { rings, bandLimit } = optimalGrid(8);
  const pairs = rings.flatMap((ring) => upTo(bandLimit).map((m) => ({ ...ring, m })));
  const curve = (name: string, clean: boolean): Curve => {
    const chosen = pairs.filter(({ count, m }) => count > 2 * m === clean);
    return { name, x: chosen.map(({ m }) => m), y: chosen.map(({ theta }) => degrees(theta)), style: "dots" };
  };
  return drawChart([curve("Clean", true), curve("Aliased", false)], {
    title: "The rings of the L² grid at L = 8",
    x: { label: "Order |m|" },
    y: { label: "Colatitude (°)" },
    width: WIDTH,
  });
}

function completion(): Picture {
  const { rings } = optimalGrid(8);
  const order = (theta: number): number => Math.sin(theta) ** 5 * (1 + 2 * Math.cos(theta) + 6 * Math.cos(theta) ** 2);
  const curve = (name: string, theta: number[], style: Curve["style"]): Curve => ({
    name,
    x: theta.map(degrees),
    y: theta.map(order),
    style,
  });
  const colatitudes = (clean: boolean): number[] =>
    rings.filter(({ count }) => count > 10 === clean).map(({ theta }) => theta);
  const meridian = upTo(91).map((step) => (step * Math.PI) / 90);
  return drawChart(
    [
      { ...curve("The fit", meridian, "line"), colour: "#9aa5b1" },
      { ...curve("Sources", colatitudes(true), "dots"), colour: "#0072b2" },
      { ...curve("Targets", colatitudes(false), "dots"), colour: "#d55e00" },
    ],
    { title: "Completing order 5 at L = 8", x: { label: "Colatitude (°)" }, y: { label: "G(5)" }, width: WIDTH },
  );
}

function fitsInAGap(): Picture {
  const field = naturalField(32);
  const theta = Float64Array.from(upTo(400), (i) => Math.acos(1 - ((i + 0.5) / 400) * (1 + Math.SQRT1_2)));
  const points = { theta, phi: theta.map((_, i) => 2.4 * i) };
  const values = evaluate(field, points, REAL);
  const meridian: Points = { theta: Float64Array.from(upTo(91), (i) => (i * Math.PI) / 90), phi: new Float64Array(91) };
  const curve = (name: string, coefficients: Float64Array): Curve => ({
    name,
    x: meridian.theta.map(degrees),
    y: evaluate(coefficients, meridian, REAL),
  });
  const fitted = (regularization: number | "auto"): Float64Array =>
    fit(points, values, { bandLimit: 9, real: true, regularization }).coefficients;
  return drawChart([curve("The field", field), curve("Plain fit", fitted(0)), curve("Regularised", fitted("auto"))], {
    title: "Fits at L = 9 to 400 points that end at 135°",
    x: { label: "Colatitude (°), at longitude 0" },
    y: { label: "Value" },
    width: WIDTH,
  });
}

function aliasing(): Picture {
  const field = naturalField(128);
  const budget = 32 ** 2;
  const errorOn = (name: string, grid: Grid): Curve => {
    const found = createTransform(grid, REAL).forward(evaluate(field, gridPoints(grid), REAL));
    const error = found.map((value, i) => value - field[i]);
    return { name: `Error, ${name}`, y: powerSpectrum(error, REAL) };
  };
  const wide = finestGrid(budget, (L) => compactGrid(L, { samples: Number.MAX_SAFE_INTEGER }));
  const signal = { name: "The field", y: powerSpectrum(field, REAL).subarray(0, 32) };
  return drawChart([signal, errorOn("L² grid", optimalGrid(32)), errorOn("wide compact grid", wide)], {
    title: `A random field of degrees below 128, from at most ${budget} samples`,
    x: { label: "Degree l" },
    y: { label: "Power per coefficient", scale: "log" },
    width: WIDTH,
  });
}

function registrations(): Picture {
  const curves = (["cell", "node"] as const).map((registration): Curve => {
    const { theta, phi } = gridPoints(latLonGrid({ step: 30, registration }));
    return { name: registration, x: phi.map(degrees), y: theta.map((t) => 90 - degrees(t)), style: "dots" };
  });
  return drawChart(curves, {
    title: "The two registrations, at a step of 30°",
    x: { label: "Longitude (°)" },
    y: { label: "Latitude (°)" },
    width: WIDTH,
  });
}

function save(name: string, picture: Picture): void {
  writeFileSync(new URL(name, FOLDER), name.endsWith(".svg") ? toSvg(picture) : toPng(picture));
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, grid] of Object.entries({
  optimal: optimalGrid(16),
  compact: compactGrid(16),
  gauss: gaussGrid(16),
})) {
  console.log(`${name}: ${sampleCount(grid)} samples`);
  save(`grid-${name}.svg`, globe(grid));
}
save("first-map.png", firstMap());
save("harmonics.png", harmonics());
save("clean-orders.svg", cleanOrders());
save("completion.svg", completion());
save("fits-in-a-gap.svg", fitsInAGap());
save("aliasing.svg", aliasing());
save("registrations.svg", registrations());
