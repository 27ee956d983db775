// Slow, obvious sums from textbook definitions. Nothing here uses the packages.
import fc from "fast-check";

const { PI, sqrt, sin, cos, abs } = Math;

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
export const parity = (m) => (m % 2 ? -1 : 1);

/** P(l, m)(cos θ) for m ≥ 0 with no sign, from the power series of the Legendre polynomial. */
export function legendre(l, m, theta) {
  let sum = 0;
  for (let k = 0; l - 2 * k >= m; k++) {
    const divisor = 2 ** l * factorial(k) * factorial(l - k) * factorial(l - 2 * k - m);
    sum += (parity(k) * factorial(2 * l - 2 * k) * cos(theta) ** (l - 2 * k - m)) / divisor;
  }
  return sin(theta) ** m * sum;
}

/** Y(l, m) as [re, im], with the Condon-Shortley phase. */
export function harmonic(l, m, theta, phi) {
  const n = abs(m);
  const size = sqrt(((2 * l + 1) / (4 * PI)) * (factorial(l - n) / factorial(l + n))) * legendre(l, n, theta);
  const sign = m > 0 ? parity(m) : 1;
  return [sign * size * cos(m * phi), sign * size * sin(m * phi)];
}

/** Every [l, m] below the band limit, in the order l² + l + m. */
export const pairs = (bandLimit) =>
  Array.from({ length: bandLimit }, (_, l) => Array.from({ length: 2 * l + 1 }, (_, i) => [l, i - l])).flat();

/** Σ a(l, m) basis(l, m) as [re, im]. */
export function complexSum(a, theta, phi, basis = harmonic) {
  const sum = [0, 0];
  pairs(sqrt(a.length / 2)).forEach(([l, m], i) => {
    const [re, im] = basis(l, m, theta, phi);
    sum[0] += a[2 * i] * re - a[2 * i + 1] * im;
    sum[1] += a[2 * i] * im + a[2 * i + 1] * re;
  });
  return sum;
}

/** cos mφ at +m and sin mφ at −m. */
export const wave = (m, phi) => (m < 0 ? sin(-m * phi) : cos(m * phi));

/** √[(2 − δ(m, 0)) (l − |m|)!/(l + |m|)!] P(l, |m|) times the wave: Schmidt's function, which is also SN3D. */
export const semiNormalized = (l, m, theta, phi) =>
  sqrt(((m === 0 ? 1 : 2) * factorial(l - abs(m))) / factorial(l + abs(m))) * legendre(l, abs(m), theta) * wave(m, phi);

/** The coefficients conj Y(l, m) of a unit point source. */
export const pointSource = (bandLimit, theta, phi) =>
  Float64Array.from(
    pairs(bandLimit).flatMap(([l, m]) => harmonic(l, m, theta, phi).map((value, i) => (i ? -value : value))),
  );

export const unit = fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 1e6);
export const numbers = (n) => fc.array(unit, { minLength: n, maxLength: n }).map((a) => Float64Array.from(a));
export const point = fc.tuple(unit, unit).map(([u, v]): [number, number] => [abs(u) * PI, v * PI]);
export const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 25 });

export function distance(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} numbers against ${expected.length}`);
  return Array.from(actual).reduce((most: number, value: number, i) => Math.max(most, abs(value - expected[i])), 0);
}

/** To degree 6 the power series cancels terms some 100 times its sum, and 49 of them add up: about 5000 ε. */
export const SUM_ERROR = 1e-12;
