import { uniformSource } from "@optisphere/legendre/shared";
import { gridPoints, optimalGrid } from "@optisphere/sampling";
import { createTransform } from "@optisphere/sht-core";
import { blurred, chooseSamples, sampled } from "../src/index.js";

export function gaussian(length, seed) {
  const random = uniformSource(seed, "weyl");
  return new Float64Array(length).map(() => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()));
}

export const length = (a) => Math.sqrt(a.reduce((sum, value) => sum + value * value, 0));
export const relativeError = (a, truth) => length(a.map((value, i) => value - truth[i])) / length(truth);
export const decibels = (a, truth) => -20 * Math.log10(relativeError(a, truth));
export const realTransform = (grid) => createTransform(grid, { real: true });

export function withNoise(values, noise, seed = 99) {
  const errors = gaussian(values.length, seed);
  return values.map((value, i) => value + noise * errors[i]);
}

/** Gaussian values at `count` random places. */
export function sparseSignal({ bandLimit, real, spin }, count, seed) {
  const random = uniformSource(1000 + seed, "weyl");
  const places = new Set<number>();
  while (places.size < count) places.add(spin ** 2 + Math.floor(random() * (bandLimit ** 2 - spin ** 2)));
  const width = real ? 1 : 2;
  return gaussian(width * bandLimit ** 2, 2000 + seed).map((value, i) =>
    places.has(Math.floor(i / width)) ? value : 0,
  );
}

export function sparseCase(sht, nonZero, count, seed) {
  const operator = sampled(sht, chooseSamples(sht.grid, count, { seed }));
  const truth = sparseSignal(operator, nonZero, seed);
  return { operator, truth, measurements: operator.apply(truth) };
}

function angleBetween([t1, p1], [t2, p2]) {
  return Math.acos(Math.min(1, Math.cos(t1) * Math.cos(t2) + Math.sin(t1) * Math.sin(t2) * Math.cos(p1 - p2)));
}

/** Three flat caps on a background of zero, with 30% of the samples measured. */
export function capsCase(grid, seed) {
  const caps = [
    { centre: [0.9, 1], radius: 0.7, height: 1 },
    { centre: [2, 3.5], radius: 0.8, height: 2 },
    { centre: [1.7, 5.5], radius: 0.5, height: 1.5 },
  ];
  const { theta, phi } = gridPoints(grid);
  const map = theta.map((t, i) =>
    caps.reduce((sum, cap) => sum + (angleBetween([t, phi[i]], cap.centre) < cap.radius ? cap.height : 0), 0),
  );
  const sht = realTransform(grid);
  const indices = chooseSamples(grid, Math.round(0.3 * map.length), { seed });
  return { sht, map, operator: sampled(sht, indices), measurements: Float64Array.from(indices, (i) => map[i]) };
}

/** Two unit point sources, 0.3 apart along a meridian and off the grid, under a beam 0.4 wide. */
export function twoSourcesCase(grid = optimalGrid(32)) {
  const { bandLimit } = grid;
  const along = (...thetas) =>
    realTransform({ bandLimit, rings: thetas.map((theta) => ({ theta, count: 1, phi0: 1 })) });
  const truth = along(1.2, 1.5).inverseAdjoint(Float64Array.of(1, 1));
  const sht = realTransform(grid);
  const operator = blurred(sampled(sht, [...gridPoints(grid).theta.keys()]), { fwhm: 0.4 });
  const noise = 0.01;
  /** The value midway between the sources, as a share of the lower value at a source. */
  const dip = (coefficients) => {
    const [first, middle, second] = along(1.2, 1.35, 1.5).inverse(coefficients);
    return middle / Math.min(first, second);
  };
  return { sht, truth, operator, noise, measurements: withNoise(operator.apply(truth), noise), dip };
}
