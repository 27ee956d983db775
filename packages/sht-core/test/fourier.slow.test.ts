import { Layout } from "@optisphere/legendre/engine";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { machineOn } from "../src/engine/machine.js";
import { chooseBackend } from "../src/engine.js";
import { convolve, FourierPlanner, ringsToSpectra, spectraToRings } from "../src/fourier/index.js";
import { BACKENDS } from "./cases.js";

// Relative to the result's root mean square. Three FFTs and the reference each add a few roundings of 1.1e-16.
const TOLERANCE = 2e-15;
const GUARD = 8;

/** The heap starts as NaN, so reading anything that was not written spoils the result. */
function start(backend, layout, planner) {
  const work = layout.reserve(planner.workSize + GUARD);
  const machine = machineOn(chooseBackend(backend).createAllocator(false)(layout.size));
  machine.doubles.fill(Number.NaN);
  layout.writeTables(machine);
  const guard = machine.doubles.subarray(work + planner.workSize, work + planner.workSize + GUARD).fill(7);
  return { machine, work, workHeld: () => guard.every((value) => value === 7) };
}

function noise(length, seed) {
  let state = seed;
  return Float64Array.from({ length }, () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return state / 2 ** 31;
  });
}

/** A compensated sum, so that the references are more exact than what they check. */
function sum(length, term) {
  let total = 0;
  let lost = 0;
  for (let index = 0; index < length; index++) {
    const value = term(index) - lost;
    const next = total + value;
    lost = next - total - value;
    total = next;
  }
  return total;
}

/** Σ z(j)·e^(sign·2πijk/n), for each k of `outputs`. */
function directDft(z, n, sign, outputs) {
  const angles = Float64Array.from({ length: n }, (_, j) => (sign * 2 * Math.PI * (2 * j > n ? j - n : j)) / n);
  const cos = angles.map(Math.cos);
  const sin = angles.map(Math.sin);
  return outputs.flatMap((k) => [
    sum(z.length / 2, (j) => z[2 * j] * cos[(j * k) % n] - z[2 * j + 1] * sin[(j * k) % n]),
    sum(z.length / 2, (j) => z[2 * j] * sin[(j * k) % n] + z[2 * j + 1] * cos[(j * k) % n]),
  ]);
}

const range = (length) => Array.from({ length }, (_, index) => index);
const dot = (a, b) => sum(a.length, (index) => a[index] * b[index]);
const norm = (a) => Math.sqrt(dot(a, a));
const relativeError = (actual, expected) => norm(expected.map((value, at) => value - actual[at])) / norm(expected);
const asComplex = (x) => Float64Array.from({ length: 2 * x.length }, (_, at) => (at % 2 ? 0 : x[at / 2]));
const pick = (values, indices, width) => indices.flatMap((at) => [...values.subarray(width * at, width * (at + 1))]);

function setUpRings(backend, counts, real, normalized) {
  const layout = new Layout();
  const planner = new FourierPlanner(layout, chooseBackend(backend).width);
  const plan = structuredClone(planner.rings(counts, real));
  const [sampleSize, spectrumSize] = [plan.sampleOffset[counts.length], plan.spectrumOffset[counts.length]];
  const [samples, spectra] = [layout.reserve(sampleSize), layout.reserve(spectrumSize)];
  const { machine, work, workHeld } = start(backend, layout, planner);
  return {
    job: { machine, plan, samples, spectra, work, normalized },
    samples: machine.doubles.subarray(samples, samples + sampleSize),
    spectra: machine.doubles.subarray(spectra, spectra + spectrumSize),
    workHeld,
  };
}

/** Checks both directions against direct sums: at every index of a short ring, and at 24 of a long one. */
function checkRings(backend, counts, real, normalized) {
  const { job, samples, spectra, workHeld } = setUpRings(backend, counts, real, normalized);
  const [x, y] = [noise(samples.length, 1), noise(spectra.length, 2)];
  samples.set(x);
  ringsToSpectra(job, 0, counts.length);
  expect(samples.every((value, at) => value === x[at])).toBe(true);
  const analyzed = spectra.slice();
  spectra.set(y);
  spectraToRings(job, 0, counts.length);
  expect(spectra.every((value, at) => value === y[at])).toBe(true);
  expect(workHeld()).toBe(true);
  expect(Math.abs(dot(analyzed, y) - dot(x, samples))).toBeLessThan(TOLERANCE * norm(analyzed) * norm(y));

  counts.forEach((n, ring) => {
    const ofSamples = (values) => values.subarray(job.plan.sampleOffset[ring], job.plan.sampleOffset[ring + 1]);
    const ofSpectra = (values) => values.subarray(job.plan.spectrumOffset[ring], job.plan.spectrumOffset[ring + 1]);
    const spread = (length) =>
      length < 300 ? range(length) : range(24).map((at) => Math.round((at * (length - 1)) / 23));
    const weight = (k) => (normalized ? (real && k > 0 && 2 * k < n ? 2 : 1) / n : 1);
    const [bins, points] = [spread(real ? Math.floor(n / 2) + 1 : n), spread(n)];
    const spectrum = directDft(real ? asComplex(ofSamples(x)) : ofSamples(x), n, -1, bins);
    const weighted = spectrum.map((value, at) => value * weight(bins[at >> 1]));
    expect(relativeError(pick(ofSpectra(analyzed), bins, 2), weighted), `bins of ${n}`).toBeLessThan(TOLERANCE);
    const terms = ofSpectra(y).map((value, at) => value * weight(at >> 1));
    const values = directDft(terms, n, 1, points).filter((_, at) => !real || at % 2 === 0);
    const actual = pick(ofSamples(samples), points, real ? 1 : 2);
    expect(relativeError(actual, values), `samples of ${n}`).toBeLessThan(TOLERANCE);
  });
}

describe.each(BACKENDS)("the %s Fourier stage", (backend) => {
  describe.each([true, false])("with real = %s", (real) => {
    test.each([true, false])("matches direct DFTs of 1 to 130 samples, with normalized = %s", (normalized) => {
      checkRings(
        backend,
        range(130).map((index) => index + 1),
        real,
        normalized,
      );
    });

    test("matches direct DFTs of long rings", () => {
      checkRings(backend, [683, 1024, 1365, 2047, 3331, 8191, 65537], real, false);
    });

    test("matches direct DFTs of long rings whose counts are products of 2, 3, 5 and 7", () => {
      const counts = [343, 360, 686, 720, 945, 1440, 1458, 2048, 2187, 2401, 3125, 4802, 7875, 8192, 8232];
      checkRings(backend, counts, real, true);
    });

    test("stays within the work memory that a single ring asks for", () => {
      for (const count of [1, 2, 3, 4, 5, 6, 7, 9, 15, 27, 49, 81, 105, 128, 210])
        checkRings(backend, [count], real, false);
    });

    test("matches direct DFTs of any list of rings", () => {
      const lists = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 4 });
      const property = fc.property(lists, fc.boolean(), (counts, scaled) => checkRings(backend, counts, real, scaled));
      fc.assert(property, { seed: 1, numRuns: 12 });
    });

    test("transforms only the rings that it is asked to", () => {
      const { job, samples, spectra } = setUpRings(backend, [5, 8, 7, 3], real, false);
      const written = (values) => range(values.length).filter((at) => !Number.isNaN(values[at]));
      const middle = (offsets) => range(offsets[3]).slice(offsets[1]);
      samples.fill(1);
      ringsToSpectra(job, 1, 3);
      expect(written(spectra)).toEqual(middle(job.plan.spectrumOffset));
      samples.fill(Number.NaN);
      spectraToRings(job, 1, 3);
      expect(written(samples)).toEqual(middle(job.plan.sampleOffset));
    });
  });

  test("convolves as the direct sum does", () => {
    for (const length of [...range(70).map((index) => index + 1), 100, 225, 333, 512, 750, 1024, 1025, 4096]) {
      const [diagonals, antidiagonals, u] = [3, 4, 5].map((seed) => noise(2 * length, seed));
      const toeplitz = (difference) => diagonals[difference + length - 1];
      const hankel = (total) => antidiagonals[total];
      const layout = new Layout();
      const planner = new FourierPlanner(layout, chooseBackend(backend).width);
      const plan = structuredClone(planner.convolution(length, toeplitz, hankel));
      const { machine, work, workHeld } = start(backend, layout, planner);
      machine.doubles.set(u, work);
      convolve(machine, plan, work);
      const rows = range(length).filter((i) => length < 1100 || i % 65 === 0);
      const expected = rows.flatMap((i) =>
        [0, 1].map((part) => sum(length, (j) => (toeplitz(i - j) + hankel(i + j)) * u[2 * j + part])),
      );
      const actual = pick(machine.doubles.subarray(work), rows, 2);
      expect(relativeError(actual, expected), `length ${length}`).toBeLessThan(TOLERANCE);
      expect(workHeld()).toBe(true);
    }
  });

  test("reserves tables once for rings of equal count", () => {
    const layout = new Layout();
    const planner = new FourierPlanner(layout, chooseBackend(backend).width);
    planner.rings([101], true);
    const size = layout.size;
    planner.rings([101, 101], true);
    // One cache line holds the places of both.
    expect(layout.size).toBe(size + 8);
  });

  test.each([0, -3, 2.5, Number.NaN])("refuses a length of %s", (length) => {
    const planner = new FourierPlanner(new Layout(), backend);
    expect(() => planner.rings([length], true)).toThrow(/whole number, 1 or more/);
    expect(() => planner.convolution(length, Math.cos, Math.sin)).toThrow(/whole number, 1 or more/);
  });
});
