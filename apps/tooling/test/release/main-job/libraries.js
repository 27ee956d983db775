// The main job as a user's program. It runs in the installed project, and prints what it found.
import { writeFileSync } from "node:fs";
import { binauralDecoder, upsampleResponses } from "@optisphere/acoustics";
import { createOdfFit, designScheme } from "@optisphere/diffusion";
import { designPoints, estimate } from "@optisphere/estimation";
import { nativeBackend } from "@optisphere/native";
import { toPng } from "@optisphere/plot";
import { magneticField } from "@optisphere/potential";
import { compactGrid, gridPoints } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { complexToReal, fromConvention } from "@optisphere/spectral";
import { forward } from "@optisphere/workflows";
import { plot } from "@optisphere/workflows/plot";
import {
  attenuation,
  BAND_LIMIT as bandLimit,
  DIPOLE,
  field,
  NEW_DIRECTION,
  responses,
  TAPS,
  vectorOf,
} from "./problems.js";

const found = {};
let backend;
try {
  backend = nativeBackend();
} catch ({ message }) {
  found.refusal = message;
}

const vectorsOf = ({ theta, phi }) => Array.from(theta, (_, i) => vectorOf(theta[i], phi[i]));
const pointAt = ({ theta, phi }) => ({ theta: Float64Array.of(theta), phi: Float64Array.of(phi) });

const grid = compactGrid(bandLimit);
const points = gridPoints(grid);
const values = Float64Array.from(vectorsOf(points), field);
const sht = createTransform(grid, { real: true, backend });
found.backend = sht.backendName;
found.transformed = [...sht.forward(values)];

const { theta, phi } = designPoints({ bandLimit, samples: 50, backend });
const measured = Float64Array.from(vectorsOf({ theta, phi }), field);
found.estimated = [...estimate({ theta, phi }, measured, { bandLimit, real: true, backend }).coefficients];

const samples = { kind: "samples", points, values, complex: false, signals: 1, metadata: {} };
const { document } = await forward(samples, { backend });
writeFileSync("map.png", toPng((await plot(document, { colourMap: "blue-red", width: 400 })).picture));

const rows = vectorsOf(points).map(responses);
const taps = Float64Array.from(rows[0].flatMap((_, tap) => rows.map((row) => row[tap])));
const hrtf = { points, values: taps, receivers: 2, length: TAPS, sampleRate: 48000 };
found.upsampled = [...upsampleResponses(hrtf, pointAt(NEW_DIRECTION), { backend }).values];
found.filters = binauralDecoder(hrtf, { order: 1, backend }).channels.map((channel) => [...channel]);

found.scheme = designScheme([{ bValue: 1000, directions: 6 }], { b0Volumes: 0 }).vectors;
const directions = {
  theta: Float64Array.from(found.scheme, ([, , z]) => Math.acos(z)),
  phi: Float64Array.from(found.scheme, ([x, y]) => Math.atan2(y, x)),
};
const odf = createOdfFit(directions, { bandLimit: 3, b0Volumes: 1, regularization: 0, backend });
found.odf = [...odf.apply(Float64Array.of(1, ...found.scheme.map(attenuation)))];

const coefficients = complexToReal(fromConvention(Float64Array.of(0, 0, DIPOLE.g10, 0), "schmidt"));
const orbit = { ...pointAt({ theta: Math.PI / 3, phi: 1 }), radius: 2 * DIPOLE.radius };
const { north, east, down } = magneticField({ coefficients, radius: DIPOLE.radius }, orbit, { backend });
found.magnetic = [north[0], east[0], down[0]];

console.log(JSON.stringify(found));
