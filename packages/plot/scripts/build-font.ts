// Copies Inter's Latin, Greek and Cyrillic outlines into src/generated/font.ts, so that text needs no font file or canvas.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import opentype from "opentype.js";

const { resolve } = createRequire(import.meta.url);
const UNITS_PER_EM = 1000;

/** A glyph as "advance;contour;contour…". A contour is a start point, then a control and an end point per curve. */
function encodeGlyph(glyph: opentype.Glyph, unitsPerEm: number): string {
  const contours: number[][] = [];
  for (const step of glyph.getPath(0, 0, UNITS_PER_EM).commands) {
    if (step.type === "M") contours.push([step.x, step.y]);
    else if (step.type === "L") contours.at(-1)?.push(step.x, step.y, step.x, step.y);
    else if (step.type === "Q") contours.at(-1)?.push(step.x1, step.y1, step.x, step.y);
    else if (step.type === "C") throw new Error("expected a TrueType font, whose curves are quadratic");
  }
  const advance = ((glyph.advanceWidth ?? 0) * UNITS_PER_EM) / unitsPerEm;
  return [[advance], ...contours].map((numbers) => numbers.map(Math.round).join(" ")).join(";");
}

/** Latin Extended-A, and Romanian's letters with a comma. The rest of that subset would double the size. */
const isEuropean = (code: number): boolean => code < 0x180 || (code >= 0x218 && code <= 0x21b);

const glyphs: Record<string, string> = {};
for (const subset of ["latin-ext", "cyrillic", "greek", "latin"]) {
  const file = await readFile(resolve(`@fontsource/inter/files/inter-${subset}-400-normal.woff`));
  const font = opentype.parse(new Uint8Array(file).buffer);
  for (let index = 1; index < font.glyphs.length; index++) {
    const glyph = font.glyphs.get(index);
    const codes = glyph.unicodes.filter((code) => subset !== "latin-ext" || isEuropean(code));
    for (const code of codes) glyphs[String.fromCodePoint(code)] = encodeGlyph(glyph, font.unitsPerEm);
  }
}

const licence = await readFile(resolve("@fontsource/inter/LICENSE"), "utf8");
await mkdir("src/generated", { recursive: true });
await writeFile(
  "src/generated/font.ts",
  `/*! ${licence} */\nexport const UNITS_PER_EM = ${UNITS_PER_EM};\n` +
    `export const GLYPHS: Readonly<Record<string, string | undefined>> = ${JSON.stringify(glyphs, null, 1)};\n`,
);
