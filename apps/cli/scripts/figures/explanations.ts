// The maps and charts that need no data.
import { readFileSync } from "node:fs";
import {
  type Curve,
  drawChart,
  drawMap,
  drawPoints,
  type Picture,
  type Raster,
  rasterGrid,
  type Shape,
} from "@optisphere/plot";
import {
  compactGrid,
  finestGrid,
  type Grid,
  gaussGrid,
  gridPoints,
  latLonGrid,
  optimalGrid,
  type Placement,
  type Points,
} from "@optisphere/sampling";
import { createTransform, evaluate, fit, noiseGain } from "@optisphere/sht-core";
import { powerSpectrum, randomCoefficients } from "@optisphere/spectral";
import { FIGURE_WIDTH as WIDTH } from "../../../bench/src/experiments/part.js";
import { DOCS } from "../../../bench/src/page.js";
import { compareGrids } from "../../src/commands/demo/geoid.js";
import { DEFAULT_BAND_LIMIT } from "../../src/commands/demo/index.js";
import { geoidPanels, moved } from "../../src/commands/demo/report.js";
import { type Figures, label, once } from "./figure.js";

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
  const view = { projection: "orthographic", centre: { theta: 1.05, phi: 0.3 }, width: 620 } as const;
  const { shapes } = drawPoints(gridPoints(grid), view);
  const caption = shapes.findIndex(({ kind }) => kind === "text");
  return { width: 256, height: 256, shapes: shapes.slice(0, caption).map((shape) => moved(shape, [-25, -20])) };
}

function firstMap(): Picture {
  const grid = optimalGrid(16);
  const { theta, phi } = gridPoints(grid);
  const samples = theta.map((t, i) => 1 + Math.sin(t) ** 2 * Math.cos(t) * Math.cos(2 * phi[i]));
  return drawMap(rasterOf(createTransform(grid, REAL).forward(samples)), { width: WIDTH });
}

/** The real harmonics to degree 2, a row for each degree. */
function harmonics(): Picture {
  // A map is at least 200 pixels wide, so the picture and its words are twice the usual size.
  const [width, height] = [200, 150];
  const shapes = upTo(9).flatMap((index): Shape[] => {
    const l = Math.floor(Math.sqrt(index));
    const m = index - l * l - l;
    const raster = rasterOf(Float64Array.from(upTo(9), (i) => Number(i === index)));
    const map = drawMap(raster, { width, colourMap: "blue-red", range: [-0.65, 0.65], graticule: false });
    const name = label(`${index}: (${l}, ${m})`.replace("-", "−"), [width / 2, 122], { size: 30 });
    // The field and its outline come first, and the colour bar after them.
    return [...map.shapes.slice(0, 2), name].map((shape) => moved(shape, [(m + 2) * width, l * height]));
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
    title: `A random field from at most ${budget} samples`,
    caption: "The field has the degrees below 128.",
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

/** Where the plug-in that docs/plugins.md shows puts the rings, beside the default. */
async function examplePlacement(): Promise<Picture> {
  const code = /<!-- file: equator.mjs -->\n```js\n(.+?)```/s.exec(readFileSync(`${DOCS}/plugins.md`, "utf8"))?.[1];
  const plugin: { placements: Placement[] } = await import(`data:text/javascript,${encodeURIComponent(code ?? "")}`);
  const curves = [plugin.placements[0], "elimination" as const].map((placement): Curve => {
    const grid = optimalGrid(32, { placement });
    const rings = grid.rings.toSorted((a, b) => a.theta - b.theta);
    const name = typeof placement === "string" ? placement : placement.name;
    return {
      name: `${name}: noise gain ${noiseGain(grid).toPrecision(2)}`,
      x: rings.map(({ theta }) => degrees(theta)),
      y: rings.map(({ count }) => count),
      style: "line-dots",
    };
  });
  return drawChart(curves, {
    title: "Two placements at L = 32",
    x: { label: "Colatitude (°)" },
    y: { label: "Points on the ring" },
    width: WIDTH,
  });
}

const demo = once(() => geoidPanels(compareGrids(DEFAULT_BAND_LIMIT), WIDTH));

export const EXPLANATIONS: Figures = {
  "grid-optimal.svg": () => globe(optimalGrid(16)),
  "grid-compact.svg": () => globe(compactGrid(16)),
  "grid-gauss.svg": () => globe(gaussGrid(16)),
  "demo-geoid.svg": () => demo()[0],
  "demo-optimal.svg": () => demo()[1],
  "demo-compact.svg": () => demo()[2],
  "demo-gauss.svg": () => demo()[3],
  "first-map.svg": firstMap,
  "harmonics.svg": harmonics,
  "clean-orders.svg": cleanOrders,
  "completion.svg": completion,
  "fits-in-a-gap.svg": fitsInAGap,
  "aliasing.svg": aliasing,
  "registrations.svg": registrations,
  "placement.svg": examplePlacement,
};
