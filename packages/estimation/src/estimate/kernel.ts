/** The variance of a field with this spectrum: Σ (2l+1)/4π · C_l. */
export function varianceOf(spectrum: Float64Array): number {
  return spectrum.reduce((sum, power, l) => sum + (2 * l + 1) * power, 0) / (4 * Math.PI);
}

/** Σ (2l+1)/4π · C_l · P_l(x) at each x. */
function legendreSums(spectrum: Float64Array, x: Float64Array): Float64Array {
  const sums = new Float64Array(x.length);
  let [before, present] = [new Float64Array(x.length), new Float64Array(x.length).fill(1)];
  for (let l = 0; l < spectrum.length; l++) {
    const weight = ((2 * l + 1) * spectrum[l]) / (4 * Math.PI);
    const rise = (2 * l + 1) / (l + 1);
    const fall = l / (l + 1);
    for (let i = 0; i < x.length; i++) {
      sums[i] += weight * present[i];
      before[i] = rise * x[i] * present[i] - fall * before[i];
    }
    [before, present] = [present, before];
  }
  return sums;
}

/** A function on [0, 1] as a polynomial in each of some equal cells, in Newton's form on Chebyshev's nodes. */
class Piecewise {
  readonly #cells: number;
  readonly #nodes: Float64Array;
  readonly #table: Float64Array;

  constructor(cells: number, order: number, valuesAt: (places: Float64Array) => Float64Array) {
    const nodes = Float64Array.from({ length: order }, (_, k) => (1 - Math.cos((Math.PI * (k + 0.5)) / order)) / 2);
    const places = new Float64Array(cells * order);
    for (let k = 0; k < places.length; k++) places[k] = (Math.floor(k / order) + nodes[k % order]) / cells;
    const table = valuesAt(places);
    for (let at = 0; at < table.length; at += order) {
      for (let step = 1; step < order; step++) {
        for (let k = order - 1; k >= step; k--) {
          table[at + k] = (table[at + k] - table[at + k - 1]) / (nodes[k] - nodes[k - step]);
        }
      }
    }
    this.#cells = cells;
    this.#nodes = nodes;
    this.#table = table;
  }

  at(place: number): number {
    const nodes = this.#nodes;
    const table = this.#table;
    const position = place * this.#cells;
    const cell = Math.min(this.#cells - 1, position | 0);
    const t = position - cell;
    const first = cell * nodes.length;
    let sum = table[first + nodes.length - 1];
    for (let k = nodes.length - 2; k >= 0; k--) sum = sum * (t - nodes[k]) + table[first + k];
    return sum;
  }
}

/**
 * The covariance of a field at two points. The series is summed into a coarse table by angle, with cells of a quarter
 * of the shortest wave, which is right to 2·(π/8)¹²/12! = 6e-14. That fills a fine one by chord, which needs no arc
 * sine and half the terms, and is right to 7e-13 of the shortest wave's share.
 */
export class Kernel {
  readonly spectrum: Float64Array;
  readonly variance: number;
  /** Up to a right angle by the chord to the other point, and beyond it by the chord to that point's opposite. */
  readonly #near: Piecewise;
  readonly #far: Piecewise;

  constructor(spectrum: Float64Array) {
    const byAngle = new Piecewise(2 * spectrum.length, 12, (places) =>
      legendreSums(
        spectrum,
        places.map((place) => Math.cos(Math.PI * place)),
      ),
    );
    const halfTurns = (place: number): number => (2 / Math.PI) * Math.asin(place * Math.SQRT1_2);
    const byChord = (angleOf: (place: number) => number): Piecewise =>
      new Piecewise(20 * Math.max(spectrum.length, 8), 6, (places) =>
        places.map((place) => byAngle.at(angleOf(place))),
      );
    this.spectrum = spectrum;
    this.variance = varianceOf(spectrum);
    this.#near = byChord(halfTurns);
    this.#far = byChord((place) => 1 - halfTurns(place));
  }

  /** Between unit vector i of `u` and j of `v`. The chord keeps the digits of small angles, which a dot product loses. */
  between(u: Float64Array, i: number, v: Float64Array, j: number): number {
    const x = u[3 * i] - v[3 * j];
    const y = u[3 * i + 1] - v[3 * j + 1];
    const z = u[3 * i + 2] - v[3 * j + 2];
    const halfSquare = (x * x + y * y + z * z) / 2;
    return halfSquare <= 1
      ? this.#near.at(Math.sqrt(halfSquare))
      : this.#far.at(Math.sqrt(Math.max(0, 2 - halfSquare)));
  }
}
