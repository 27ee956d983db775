// Writes Natural Earth's 1:110 million coastlines (public domain) into src/generated/coastlines.ts.
import { mkdir, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { mesh } from "topojson-client";

const { coordinates } = mesh(createRequire(import.meta.url)("world-atlas/land-110m.json"));
const lines = coordinates.map((line) => line.map((position) => position.map((angle) => Number(angle.toFixed(2)))));
await mkdir("src/generated", { recursive: true });
await writeFile("src/generated/coastlines.ts", `export const coastlines: number[][][] = ${JSON.stringify(lines)};\n`);
