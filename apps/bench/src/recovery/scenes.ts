// Seeded real test signals, as coefficients in the real basis.
import { gaussGrid, gridPoints } from "@optisphere/sampling";
import { createTransform, evaluate } from "@optisphere/sht-core";
import { uniformValues } from "../signals.js";

export type Position = readonly [theta: number, phi: number];

/** Uniform in [0, 1). Neighbouring seeds of a congruential generator give related values, so the seed is mixed. */
function unitValues(length: number, seed: number): Float64Array {
  const mixed = Math.imul(seed, 0x9e3779b1);
  return uniformValues(length, Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)).map((value) => (value + 1) / 2);
}

/** Standard normal values, by Box and Muller's method. */
export function normalValues(length: number, seed: number): Float64Array {
  const u = unitValues(2 * length, seed);
  return Float64Array.from(
    { length },
    (_, i) => Math.sqrt(-2 * Math.log(1 - u[2 * i])) * Math.cos(2 * Math.PI * u[2 * i + 1]),
  );
}

/** `count` standard normal coefficients at random places, and zeros. */
export function sparseScene(bandLimit: number, count: number, seed: number): Float64Array {
  const keys = unitValues(bandLimit ** 2, 2 * seed);
  const places = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
  const coefficients = new Float64Array(keys.length);
  for (const [i, value] of normalValues(count, 2 * seed + 1).entries()) coefficients[places[i]] = value;
  return coefficients;
}

function angleBetween([theta1, phi1]: Position, [theta2, phi2]: Position): number {
  const cosine = Math.cos(theta1) * Math.cos(theta2) + Math.sin(theta1) * Math.sin(theta2) * Math.cos(phi1 - phi2);
  return Math.acos(Math.min(1, Math.max(-1, cosine)));
}

/** Multiplies degree l by exp(−l(l+1)σ²/2): a Gaussian blur of σ radians. */
function smoothed(coefficients: Float64Array, sigma: number): Float64Array {
  return coefficients.map((value, index) => {
    const l = Math.floor(Math.sqrt(index));
    return value * Math.exp((-l * (l + 1) * sigma ** 2) / 2);
  });
}

/** The degrees below `bandLimit` of any function, from a grid four times as fine. */
function project(bandLimit: number, valueAt: (position: Position) => number): Float64Array {
  const grid = gaussGrid(4 * bandLimit);
  const { theta, phi } = gridPoints(grid);
  const samples = theta.map((colatitude, i) => valueAt([colatitude, phi[i]]));
  return createTransform(grid, { real: true })
    .forward(samples)
    .slice(0, bandLimit ** 2);
}

/** Five caps of height 1 that may overlap, 17° to 40° in radius. A blur of 2/L radians damps the edges' ringing. */
export function capsScene(bandLimit: number, seed: number): Float64Array {
  const u = unitValues(15, seed);
  const caps = [0, 3, 6, 9, 12].map((i) => ({
    centre: [Math.acos(2 * u[i] - 1), 2 * Math.PI * u[i + 1]] as const,
    radius: 0.3 + 0.4 * u[i + 2],
  }));
  const isInside = (at: Position): boolean => caps.some(({ centre, radius }) => angleBetween(centre, at) < radius);
  return smoothed(
    project(bandLimit, (at) => Number(isInside(at))),
    2 / bandLimit,
  );
}

/** Gaussian spots of height 1 and σ = 2.5/L radians: about the narrowest that the band limit holds without ringing. */
export function sourcesScene(bandLimit: number, sources: readonly Position[]): Float64Array {
  const spot = (angle: number): number => Math.exp(-(((angle * bandLimit) / 2.5) ** 2) / 2);
  return project(bandLimit, (at) => sources.reduce((sum, source) => sum + spot(angleBetween(source, at)), 0));
}

export function valuesAt(coefficients: Float64Array, positions: readonly Position[]): Float64Array {
  const [theta, phi] = [0, 1].map((part) => Float64Array.from(positions, (position) => position[part]));
  return evaluate(coefficients, { theta, phi }, { real: true });
}

/** 10 log₁₀ of the signal's energy over the error's. Coefficients are orthonormal, so it holds for the whole sphere. */
export function decibels(truth: Float64Array, estimate: Float64Array): number {
  const energy = (values: Float64Array): number => values.reduce((sum, value) => sum + value * value, 0);
  return 10 * Math.log10(energy(truth) / energy(truth.map((value, i) => value - estimate[i])));
}
