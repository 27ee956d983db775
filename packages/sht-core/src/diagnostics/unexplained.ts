import { firstNonFinite, largestSize } from "@optisphere/legendre/shared";
import { checkGrid, type Grid, sampleCount } from "@optisphere/sampling";
import { zoneAreas } from "../engine/completion/columns.js";

/** A grid and the kind of signal on it. Any transform is one. */
export interface SignalOnGrid {
  readonly grid: Grid;
  /** Whether the samples are real. Otherwise they are complex, as re, im pairs. */
  readonly real?: boolean;
  readonly spin?: number;
}

/** Samples that vary by less than this share of their size are a constant and its rounding. */
const CONSTANT = 1e-13;

/**
 * How many more points a grid has than the signal has coefficients. A ring at a pole is one point. With none to
 * spare, the coefficients match any samples, so {@link unexplainedShare} says nothing.
 *
 * @example
 * spareSamples({ grid: gaussGrid(4) }); // 12
 */
export function spareSamples({ grid, spin = 0 }: SignalOnGrid): number {
  checkGrid(grid);
  const { bandLimit, rings, antipodal } = grid;
  const points = rings.reduce((sum, { theta, count }) => sum + (theta === 0 || theta === Math.PI ? 1 : count), 0);
  const evenDegrees = Math.ceil(bandLimit / 2);
  return Math.max(0, points - (antipodal ? evenDegrees * (2 * evenDegrees - 1) : bandLimit ** 2 - spin ** 2));
}

/** The share of the sphere that one sample of each ring stands for: rings reach halfway to their neighbours. */
function sampleAreas({ rings, antipodal = false }: Grid): Float64Array {
  const zones = zoneAreas(
    rings.map((ring) => ring.theta),
    antipodal,
  );
  return zones.map((zone, ring) => zone / (antipodal ? 1 : 2) / rings[ring].count);
}

function checkSamples(name: string, values: Float64Array, length: number): void {
  if (values?.length !== length) {
    throw new RangeError(`${name} must hold one signal on this grid, ${length} numbers, but got ${values?.length}.`);
  }
  const index = firstNonFinite(values);
  if (index >= 0) throw new RangeError(`${name}[${index}] is ${values[index]}. Expected a finite number.`);
}

/**
 * The share of one signal's samples that its coefficients leave unexplained: the RMS of `samples − fitted`, over the
 * RMS of the samples about their mean, both weighted by area. A spin field has no mean, and a constant nothing else,
 * so these are measured about zero.
 *
 * It shows noise and degrees above the band limit, but only the part of them that the coefficients did not absorb.
 * With few {@link spareSamples} the true error is several times larger.
 *
 * @example
 * const sht = createTransform(gaussGrid(16), { real: true });
 * unexplainedShare(sht, samples, sht.inverse(sht.forward(samples))); // about 1e-15 if they are band-limited
 */
export function unexplainedShare(signal: SignalOnGrid, samples: Float64Array, fitted: Float64Array): number {
  const { grid, real = false, spin = 0 } = signal;
  const width = real ? 1 : 2;
  const length = width * sampleCount(grid);
  checkSamples("samples", samples, length);
  checkSamples("fitted", fitted, length);
  // Squares are taken in this unit, so that they neither overflow nor vanish.
  const unit = Math.max(largestSize(samples), largestSize(fitted));
  if (unit === 0) return 0;

  const areas = sampleAreas(grid);
  const average = (part: number, term: (index: number) => number): number => {
    let total = 0;
    let index = part;
    for (const [ring, { count }] of grid.rings.entries()) {
      let sum = 0;
      for (let j = 0; j < count; j++, index += width) sum += term(index);
      total += areas[ring] * sum;
    }
    return total;
  };
  let residual = 0;
  let variance = 0;
  let meanSquared = 0;
  for (let part = 0; part < width; part++) {
    const mean = spin === 0 ? average(part, (i) => samples[i] / unit) : 0;
    residual += average(part, (i) => (samples[i] / unit - fitted[i] / unit) ** 2);
    variance += average(part, (i) => (samples[i] / unit - mean) ** 2);
    meanSquared += mean ** 2;
  }
  return Math.sqrt(residual / (variance > CONSTANT ** 2 * meanSquared ? variance : meanSquared));
}
