import { harmonicColumn } from "@optisphere/legendre";
import { type Points, pointsOfVectors, vectorsOfPoints } from "@optisphere/sampling";
import { createPointTransform, evaluate } from "@optisphere/sht-core";
import { randomCoefficients } from "@optisphere/spectral";
import type { BuiltInSource } from "../protocol.js";
import { normalNumbers, randomSplit } from "./random.js";

/** A real signal that is known everywhere. */
export interface Signal {
  /** Real coefficients. Those of a signal with no band limit stop somewhere above the grid's. */
  readonly coefficients: Float64Array;
  valuesAt(points: Points): Float64Array;
}

export function bandLimited(coefficients: Float64Array): Signal {
  return { coefficients, valuesAt: (points) => evaluate(coefficients, points, { real: true }) };
}

/** The coefficients weight(l)·Y(l,m)(centre), of a field that is symmetric about the unit vector `centre`. */
function zonal(bandLimit: number, centre: readonly number[], weight: (l: number) => number): Float64Array {
  return createPointTransform(pointsOfVectors([centre]), { bandLimit, real: true })
    .inverseAdjoint(Float64Array.of(1))
    .map((value, index) => value * weight(Math.floor(Math.sqrt(index))));
}

function singleHarmonic(bandLimit: number, degree: number, order: number): Float64Array {
  const coefficients = new Float64Array(Math.max(bandLimit, degree + 1) ** 2);
  coefficients[degree * degree + degree + order] = 1;
  return coefficients;
}

/** One coefficient in 40 is not zero. */
function sparse(bandLimit: number, seed: number): Float64Array {
  const coefficients = new Float64Array(bandLimit ** 2);
  const [places] = randomSplit(coefficients.length, Math.ceil(coefficients.length / 40), seed);
  normalNumbers(places.length, seed).forEach((value, i) => {
    coefficients[places[i]] = value + Math.sign(value);
  });
  return coefficients;
}

/** Four caps of height 1, their edges softened by a Gaussian of σ = 2/L so that they hardly ring. */
function caps(bandLimit: number, seed: number): Float64Array {
  const centres = normalNumbers(12, seed);
  const sum = new Float64Array(bandLimit ** 2);
  [0.7, 0.55, 0.45, 0.35].forEach((radius, cap) => {
    const column = harmonicColumn(bandLimit + 1, 0, radius);
    const legendre = (l: number): number => (l < 0 ? 1 : column[l] * Math.sqrt((4 * Math.PI) / (2 * l + 1)));
    // 2π ∫ P(l) from cos(radius) to 1
    const sharp = (l: number): number => (2 * Math.PI * (legendre(l - 1) - legendre(l + 1))) / (2 * l + 1);
    const soft = (l: number): number => sharp(l) * Math.exp((-2 * l * (l + 1)) / bandLimit ** 2);
    zonal(bandLimit, [...centres.subarray(3 * cap, 3 * cap + 3)], soft).forEach((value, index) => {
      sum[index] += value;
    });
  });
  return sum;
}

const PEAK_CENTRE = [0.8, 0.36, 0.48];
const PEAK_DECAY = 0.8;

/** The Poisson kernel Σ (2l+1) rˡ P(l)(cos γ), scaled to height 1. It has every degree, and a closed form. */
function peak(bandLimit: number): Signal {
  const r = PEAK_DECAY;
  const [x, y, z] = PEAK_CENTRE;
  const weight = (l: number): number => (4 * Math.PI * r ** l * (1 - r) ** 2) / (1 + r);
  const valueAt = (v: number[]): number => (1 - r) ** 3 / (1 + r * r - 2 * r * (x * v[0] + y * v[1] + z * v[2])) ** 1.5;
  return {
    coefficients: zonal(Math.ceil(1.5 * bandLimit), PEAK_CENTRE, weight),
    valuesAt: (points) => Float64Array.from(vectorsOfPoints(points), valueAt),
  };
}

/** One of the signals on offer, made for a grid of this band limit. */
export function builtInSignal({ name, degree, order }: BuiltInSource, bandLimit: number, seed: number): Signal {
  switch (name) {
    case "harmonic":
      return bandLimited(singleHarmonic(bandLimit, degree, order));
    case "sparse":
      return bandLimited(sparse(bandLimit, seed));
    case "smooth": {
      const spectrum = new Float64Array(bandLimit).map((_, l) => (1 + (l / 3) ** 2) ** -2);
      return bandLimited(randomCoefficients(spectrum, { seed, real: true }));
    }
    case "caps":
      return bandLimited(caps(bandLimit, seed));
    case "peak":
      return peak(bandLimit);
  }
}
