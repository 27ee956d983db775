// Fields whose coefficients are known, to try the methods on.
import { harmonicColumn } from "@optisphere/legendre";
import { addTo, normalSource } from "@optisphere/legendre/shared";
import { pointsOfVectors } from "@optisphere/sampling";
import { createPointTransform } from "@optisphere/sht-core";
import { randomCoefficients } from "@optisphere/spectral";

/** A test signal. The degree and the order are those of the single harmonic. */
export interface TestSignal {
  readonly name: "harmonic" | "sparse" | "smooth" | "caps" | "peak";
  readonly degree: number;
  readonly order: number;
}

const CAP_RADII = [0.7, 0.55, 0.45, 0.35];
const PEAK_CENTRE = [0.8, 0.36, 0.48];
const PEAK_DECAY = 0.8;
/** 0.8¹⁶⁰ is below rounding. */
const PEAK_DEGREES = 160;

/** The coefficients weight(l)·Y(l,m)(centre), of a field that is symmetric about the direction `centre`. */
function zonal(bandLimit: number, centre: readonly number[], weight: (l: number) => number): Float64Array {
  return createPointTransform(pointsOfVectors([centre]), { bandLimit, real: true })
    .inverseAdjoint(Float64Array.of(1))
    .map((value, index) => value * weight(Math.floor(Math.sqrt(index))));
}

function singleHarmonic(bandLimit: number, { degree, order }: TestSignal): Float64Array {
  const coefficients = new Float64Array(Math.max(bandLimit, degree + 1) ** 2);
  coefficients[degree * degree + degree + order] = 1;
  return coefficients;
}

/** The largest 40th of some normal numbers, and zeros. */
function sparse(bandLimit: number, seed: number): Float64Array {
  const drawn = new Float64Array(bandLimit ** 2).map(normalSource(seed));
  const sizes = drawn.map(Math.abs).sort();
  const least = sizes[sizes.length - Math.ceil(sizes.length / 40)];
  return drawn.map((value) => (Math.abs(value) >= least ? value : 0));
}

function smooth(bandLimit: number, seed: number): Float64Array {
  const spectrum = new Float64Array(bandLimit).map((_, l) => (1 + (l / 3) ** 2) ** -2);
  return randomCoefficients(spectrum, { seed, real: true });
}

/** Caps of height 1, their edges softened by a Gaussian of σ = 2/L so that they hardly ring. */
function caps(bandLimit: number, seed: number): Float64Array {
  const normal = normalSource(seed);
  const sum = new Float64Array(bandLimit ** 2);
  for (const radius of CAP_RADII) {
    const column = harmonicColumn(bandLimit + 1, 0, radius);
    const legendre = (l: number): number => (l < 0 ? 1 : column[l] * Math.sqrt((4 * Math.PI) / (2 * l + 1)));
    // 2π ∫ P(l) from cos(radius) to 1
    const sharp = (l: number): number => (2 * Math.PI * (legendre(l - 1) - legendre(l + 1))) / (2 * l + 1);
    const soft = (l: number): number => sharp(l) * Math.exp((-2 * l * (l + 1)) / bandLimit ** 2);
    addTo(sum, 1, zonal(bandLimit, [normal(), normal(), normal()], soft));
  }
  return sum;
}

/** The Poisson kernel Σ (2l+1) rˡ P(l)(cos γ), scaled to height 1. It has every degree. */
function peak(bandLimit: number): Float64Array {
  const r = PEAK_DECAY;
  return zonal(Math.max(bandLimit, PEAK_DEGREES), PEAK_CENTRE, (l) => (4 * Math.PI * r ** l * (1 - r) ** 2) / (1 + r));
}

/** The real coefficients of a signal for a grid of this band limit. The peak and a high harmonic go on above it. */
export function testSignal(signal: TestSignal, bandLimit: number, seed: number): Float64Array {
  if (signal.name === "harmonic") return singleHarmonic(bandLimit, signal);
  return { sparse, smooth, caps, peak }[signal.name](bandLimit, seed);
}
