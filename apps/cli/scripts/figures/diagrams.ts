// Boxes, arrows and sticks, from the plot package's shapes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Picture, Point, Shape } from "@optisphere/plot";
import { evaluate } from "@optisphere/sht-core";
import {
  type Convention,
  isRealConvention,
  realToComplex,
  rotateCoefficients,
  unpackCoefficients,
} from "@optisphere/spectral";
import { FIGURE_WIDTH as WIDTH } from "../../../bench/src/experiments/part.js";
import { DOCS } from "../../../bench/src/page.js";
import { type Figures, INK, label, MUTED_INK } from "./figure.js";

const [BLUE, ORANGE, GREY] = ["#d9ebf7", "#fde3cc", "#eef1f4"];
const SMALL = { size: 15, fill: MUTED_INK };
const LEFT = { anchor: "start" } as const;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function box([x, y]: Point, [width, height]: Point, fill: string, stroke = MUTED_INK): Shape {
  const corners = [-1, 1, 1, -1, -1].map(
    (side, i): Point => [x + (side * width) / 2, y + ((i & 2) - 1) * (height / 2)],
  );
  return { kind: "path", lines: [corners], fill, stroke };
}

/** A line through the points, with a head at the last. */
function arrow(...line: Point[]): Shape {
  const [[x0, y0], [x, y]] = line.slice(-2);
  const back = Math.atan2(y0 - y, x0 - x);
  const barb = (turn: number): Point => [x + 8 * Math.cos(back + turn), y + 8 * Math.sin(back + turn)];
  return { kind: "path", lines: [line, [barb(-0.45), [x, y], barb(0.45)]], stroke: MUTED_INK, strokeWidth: 1.5 };
}

/** Where each (l, m) lies in an array, as the library unpacks it. */
function layouts(): Picture {
  const bandLimit = 5;
  const [cell, panelHeight] = [[46, 27] as const, 205];
  const panels: [title: string, Convention, length: number][] = [
    ["Full: degree by degree", "real", 25],
    ["healpy: order by order", "healpy", 15],
    ["Diffusion: even degrees", "mrtrix", 15],
  ];
  const shapes = panels.flatMap(([title, convention, length], panel): Shape[] => {
    const parts = isRealConvention(convention) ? 1 : 2;
    const numbered = Float64Array.from(upTo(parts * length), (i) => Math.floor(i / parts) + 1);
    const places = unpackCoefficients(numbered, convention);
    const at = (l: number, m: number): Point => [283 + m * cell[0], panel * panelHeight + 52 + l * cell[1]];
    const cells = upTo(bandLimit ** 2).flatMap((index) => {
      const l = Math.floor(Math.sqrt(index));
      const [centre, place] = [at(l, index - l * l - l), places[parts * index]];
      return place > 0
        ? [box(centre, cell, BLUE, "#fff"), label(`${place - 1}`, centre)]
        : [box(centre, cell, GREY, "#fff")];
    });
    return [
      label(title, [14, panel * panelHeight + 20], { ...LEFT, size: 18 }),
      ...cells,
      ...upTo(bandLimit).map((l) => label(`l = ${l}`, [26, at(l, 0)[1]], { ...SMALL, ...LEFT })),
      label("m =", [26, at(bandLimit, 0)[1]], { ...SMALL, ...LEFT }),
      ...upTo(9).map((i) => label(`${i - 4}`.replace("-", "−"), at(bandLimit, i - 4), SMALL)),
    ];
  });
  return { width: WIDTH, height: 3 * panelHeight, shapes };
}

/** The documents, and the functions that lead from one to another. */
function workflows(): Picture {
  const middle = 215;
  const document = (name: string, y: number): Shape[] => [
    box([middle, y], [150, 34], BLUE),
    label(name, [middle, y], { size: 18 }),
  ];
  const names = (words: string[], [x, y]: Point, anchor: "start" | "end"): Shape[] =>
    words.map((word, i) => label(word, [x, y + 21 * (i - (words.length - 1) / 2)], { anchor }));
  const down = (from: number, to: number, ...words: string[]): Shape[] => [
    arrow([middle - 20, from + 17], [middle - 20, to - 19]),
    ...names(words, [middle - 32, (from + to) / 2], "end"),
  ];
  const up = (from: number, to: number, ...words: string[]): Shape[] => [
    arrow([middle + 20, from - 17], [middle + 20, to + 19]),
    ...names(words, [middle + 32, (from + to) / 2], "start"),
  ];
  const loop = (y: number, ...words: string[]): Shape[] => [
    arrow([middle + 75, y - 9], [middle + 105, y - 9], [middle + 105, y + 9], [middle + 77, y + 9]),
    ...names(words, [middle + 115, y], "start"),
  ];
  const [points, samples, coefficients, spectra] = [90, 180, 315, 405];
  const shapes = [
    ...down(-5, points, "designGrid", "designPoints"),
    ...document("points", points),
    arrow([middle - 20, points + 17], [middle - 20, samples - 19]),
    label("you measure", [middle - 32, (points + samples) / 2], { anchor: "end", fill: MUTED_INK }),
    ...document("samples", samples),
    ...loop(samples, "filter", "rotate"),
    ...down(samples, coefficients, "forward", "fit", "estimate", "recover"),
    ...up(coefficients, samples, "inverse", "evaluate"),
    ...document("coefficients", coefficients),
    ...loop(coefficients, "filter", "rotate", "convert"),
    ...down(coefficients, spectra, "spectrum"),
    ...up(spectra, coefficients, "simulate"),
    ...document("spectra", spectra),
    ...loop(spectra, "convertSpectra"),
  ];
  return { width: WIDTH, height: 440, shapes };
}

/** One source, and the doubles that an instruction of each build works on. */
function backEnds(): Picture {
  const builds = [
    ["portable", "JavaScript", 1],
    ["simd", "WebAssembly", 2],
    ["native", "generic", 2],
    ["native", "AVX2", 4],
    ["native", "AVX-512", 8],
  ] as const;
  const shapes = builds.flatMap(([name, code, lanes], row): Shape[] => {
    const y = 84 + 40 * row;
    return [
      arrow([34, 48], [34, y], [58, y]),
      label(name, [66, y], { ...LEFT, size: 18 }),
      label(code, [156, y], { ...LEFT, fill: MUTED_INK }),
      ...upTo(lanes).map((lane) => box([299 + 25 * lane, y], [25, 25], name === "native" ? ORANGE : BLUE)),
    ];
  });
  const heading = [
    box([112, 31], [196, 34], GREY),
    label("One kernel source", [112, 31], { size: 18 }),
    label("Numbers per instruction", [286, 44], { ...LEFT, ...SMALL }),
  ];
  return { width: WIDTH, height: 274, shapes: [...heading, ...shapes] };
}

/** The libraries that each library and the command depend on, by their manifests. */
function dependencies(): Map<string, string[]> {
  const folders = [...readdirSync(join(DOCS, "../packages")).map((name) => `packages/${name}`), "apps/cli"];
  const short = (name: string): string => name.replace("@optisphere/", "");
  return new Map(
    folders.map((folder) => {
      const manifest = JSON.parse(readFileSync(join(DOCS, "..", folder, "package.json"), "utf8"));
      const ours = Object.keys(manifest.dependencies ?? {}).filter((name) => name !== short(name));
      return [short(manifest.name), ours.map(short)];
    }),
  );
}

/** A row for each package, with a dot under each one that it imports. */
function packages(): Picture {
  const imports = dependencies();
  const depth = (name: string): number => Math.max(0, ...(imports.get(name) ?? []).map((used) => 1 + depth(used)));
  const names = [...imports.keys()].sort((a, b) => depth(a) - depth(b) || a.localeCompare(b, "en"));
  const at = (row: number, column: number): Point => [24 + 27 * column, 22 + 27 * row];
  const line = (stroke: string, strokeWidth: number, ...lines: Point[][]): Shape => ({
    kind: "path",
    lines,
    stroke,
    strokeWidth,
  });
  const columns = (name: string): number[] => (imports.get(name) ?? []).map((used) => names.indexOf(used));
  const trunks = names.map((name, i) => {
    const lastUser = names.findLastIndex((user) => imports.get(user)?.includes(name));
    return [at(i, i), at(Math.max(i, lastUser), i)];
  });
  const rows = names.flatMap((name, i): Shape[] => [
    line("#9aa5b1", 1.5, [at(i, Math.min(i, ...columns(name))), at(i, i)]),
    line("#0072b2", 11, ...columns(name).map((column) => [at(i, column), at(i, column)])),
    box(at(i, i), [13, 13], INK),
    label(name, at(i, i + 0.5), LEFT),
  ]);
  return { width: WIDTH, height: 27 * names.length + 18, shapes: [line("#9aa5b1", 1.5, ...trunks), ...rows] };
}

/** The polarisation round a positive spot of E, and of B, on the equator. */
function modes(): Picture {
  const [bandLimit, side, reach] = [48, 11, 0.32];
  // A spot on the north pole has only the order 0.
  const atPole = new Float64Array(bandLimit ** 2);
  for (let l = 2; l < bandLimit; l++) atPole[l * l + l] = Math.sqrt(2 * l + 1) * Math.exp(-((l / 16) ** 2));
  const spot = rotateCoefficients(atPole, { theta: Math.PI / 2 }, { real: true });
  const offsets = upTo(side ** 2).map((i) =>
    [i % side, Math.floor(i / side)].map((step) => (2 * step) / (side - 1) - 1),
  );
  // The sky is seen from inside, so east is to the left.
  const points = {
    theta: Float64Array.from(offsets, ([, down]) => Math.PI / 2 + reach * down),
    phi: Float64Array.from(offsets, ([right]) => -reach * right),
  };
  // Q + iU = −Σ (E + iB) ₂Y, so B's field is i times E's.
  const field = evaluate(realToComplex(spot), points, { spin: 2 }).map((value) => -value);
  const strongest = Math.max(...offsets.map((_, i) => Math.hypot(field[2 * i], field[2 * i + 1])));
  const shapes = ["E", "B"].flatMap((name, panel): Shape[] => {
    const middle = (WIDTH * (1 + 2 * panel)) / 4;
    const lines = offsets.map(([right, down], i) => {
      // A stick is turned from south towards east by half the phase of Q + iU.
      const angle = (Math.atan2(field[2 * i + 1], field[2 * i]) + (panel * Math.PI) / 2) / 2;
      const length = (9.5 * Math.hypot(field[2 * i], field[2 * i + 1])) / strongest;
      const [x, y] = [middle + 105 * right, 150 + 105 * down];
      return [-length, length].map((along): Point => [x - along * Math.sin(angle), y + along * Math.cos(angle)]);
    });
    return [
      label(`A positive spot of ${name}`, [middle, 20], { size: 18 }),
      { kind: "path", lines, stroke: "#0072b2", strokeWidth: 2 },
    ];
  });
  return { width: WIDTH, height: 272, shapes };
}

export const DIAGRAMS: Figures = {
  "layouts.svg": layouts,
  "workflows.svg": workflows,
  "back-ends.svg": backEnds,
  "packages.svg": packages,
  "e-and-b.svg": modes,
};
