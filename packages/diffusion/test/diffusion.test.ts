import { antipodalGrid, gridPoints, turnPoints } from "@optisphere/sampling";
import { UnderdeterminedError } from "@optisphere/sht-core";
import { expect, it } from "vitest";
import {
  createAmplitudeMap,
  createBasisChange,
  createShellFit,
  createShellTransform,
  mapVoxels,
  sampleVoxels,
} from "../src/index.js";

// In MRtrix3's basis Y(0,0) = 1/√(4π), Y(2,−2) = c·xy, Y(2,−1) = −c·yz and Y(2,1) = −c·xz, with c = √(15/4π).
const c = Math.sqrt(15 / (4 * Math.PI));
const signal = (x, y, z) => 1 + 2 * x * y + 3 * x * z;
const coefficients = [Math.sqrt(4 * Math.PI), 2 / c, 0, 0, -3 / c, 0];

const valuesAt = ({ theta, phi }, f = signal) =>
  theta.map((t, i) => f(Math.sin(t) * Math.cos(phi[i]), Math.sin(t) * Math.sin(phi[i]), Math.cos(t)));
const spiral = (count) => ({
  theta: Float64Array.from({ length: count }, (_, i) => Math.acos((i + 0.5) / count)),
  phi: Float64Array.from({ length: count }, (_, i) => (2.39996 * i) % (2 * Math.PI)),
});
// Small, well-conditioned systems: only rounding is left.
const close = (values) => Array.from(values, (value) => expect.closeTo(value, 11));
const TILT = [
  [0.6, 0, 0.8],
  [0, 1, 0],
  [-0.8, 0, 0.6],
];
const transposed = (m) => m.map((row, i) => row.map((_, j) => m[j][i]));

it("fits a closed form, and takes an even band limit as the odd one below", () => {
  const fit = createShellFit(spiral(20), { bandLimit: 4 });
  expect(fit).toMatchObject({ bandLimit: 3, inputs: 20, outputs: 6, diagnosis: { rank: 6 } });
  expect([...fit.apply(valuesAt(spiral(20)))]).toEqual(close(coefficients));
});

it("finds a grid that was played mirrored in another frame, and answers in that of the directions", () => {
  const { theta, phi } = gridPoints(antipodalGrid(5));
  const directions = turnPoints({ theta, phi: phi.map((angle) => Math.PI - angle) }, transposed(TILT));
  expect(createShellTransform(directions)).toBeUndefined();
  const fit = createShellFit(directions, { bandLimit: 5, frames: [TILT] });
  expect(fit.diagnosis).toBeUndefined();
  expect([...fit.apply(valuesAt(directions))]).toEqual(close([...coefficients, ...new Array(9).fill(0)]));
});

it("changes basis, frame and band limit, and gives amplitudes", () => {
  const change = createBasisChange({ bandLimit: 3, toBasis: "descoteaux", toBandLimit: 5, turn: TILT });
  const amplitudes = createAmplitudeMap(turnPoints(spiral(7), TILT), { bandLimit: 5, basis: "descoteaux" });
  expect([...amplitudes.apply(change.apply(Float64Array.from(coefficients)))]).toEqual(close(valuesAt(spiral(7))));
});

it("maps the listed voxels of a scaled image, and marks those that miss a value", async () => {
  const image = { volumes: [Float32Array.of(1, 2, Number.NaN), Int16Array.of(3, 4, 5)], slope: 2, intercept: 1 };
  const sum = { inputs: 2, outputs: 1, apply: (v) => v.filter((_, i) => i % 2).map((b, i) => b + v[2 * i]) };
  const { volumes, missing } = await mapVoxels(image, sum, { voxels: Uint32Array.of(1, 2), double: true });
  expect(volumes).toEqual([Float64Array.of(0, 14, Number.NaN)]);
  expect([...missing]).toEqual([2]);
  expect([...sampleVoxels(image)]).toEqual([3, 7, 5, 9]);
  await expect(mapVoxels(image, sum, { signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
  await expect(mapVoxels(image, sum, { voxels: Uint32Array.of(3) })).rejects.toThrow(/voxels/);
  await expect(mapVoxels({ volumes: [[1]] }, sum)).rejects.toThrow("takes 2 volumes, but the image has 1");
});

it("refuses what it cannot do", () => {
  expect(() => createShellFit(spiral(10), { bandLimit: 5 })).toThrow(UnderdeterminedError);
  expect(() => createShellFit(spiral(10), { bandLimit: 35 })).toThrow("limited to lmax 32");
  expect(() => createShellFit(spiral(10), { bandLimit: 3, regularization: "auto" })).toThrow("needs a sample");
  expect(() => createBasisChange({ bandLimit: 3, toBasis: "4pi" })).toThrow("toBasis must be one of");
  expect(() => createBasisChange({ bandLimit: 3, to: "mrtrix" })).toThrow('no option "to"');
  expect(() => createBasisChange({ bandLimit: 3 }).apply(new Float64Array(7))).toThrow("6 numbers for each voxel");
});
