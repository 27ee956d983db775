/** Nodes in a cell. With cells of a quarter of the shortest wave, the table is right to 2·(π/8)¹²/12! = 6e-14. */
const ORDER = 12;
const NODES = Float64Array.from({ length: ORDER }, (_, k) => (1 - Math.cos((Math.PI * (k + 0.5)) / ORDER)) / 2);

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

/** The covariance of a field at two points, from a table by angle of polynomials in Newton's form. */
export class Kernel {
  readonly spectrum: Float64Array;
  readonly variance: number;
  readonly #cells: number;
  readonly #table: Float64Array;

  constructor(spectrum: Float64Array) {
    const cells = 2 * spectrum.length;
    const angleOf = (k: number): number => (Math.PI * (Math.floor(k / ORDER) + NODES[k % ORDER])) / cells;
    const table = legendreSums(
      spectrum,
      new Float64Array(cells * ORDER).map((_, k) => Math.cos(angleOf(k))),
    );
    for (let at = 0; at < table.length; at += ORDER) {
      for (let step = 1; step < ORDER; step++) {
        for (let k = ORDER - 1; k >= step; k--) {
          table[at + k] = (table[at + k] - table[at + k - 1]) / (NODES[k] - NODES[k - step]);
        }
      }
    }
    this.spectrum = spectrum;
    this.variance = varianceOf(spectrum);
    this.#cells = cells;
    this.#table = table;
  }

  /** Between unit vector i of `u` and j of `v`. The chord keeps the digits of small angles, which a dot product loses. */
  between(u: Float64Array, i: number, v: Float64Array, j: number): number {
    const x = u[3 * i] - v[3 * j];
    const y = u[3 * i + 1] - v[3 * j + 1];
    const z = u[3 * i + 2] - v[3 * j + 2];
    const position = (2 / Math.PI) * this.#cells * Math.asin(Math.min(1, Math.sqrt(x * x + y * y + z * z) / 2));
    const cell = Math.min(this.#cells - 1, position | 0);
    const t = position - cell;
    const table = this.#table;
    let sum = 0;
    for (let k = ORDER - 1; k >= 0; k--) sum = sum * (t - NODES[k]) + table[cell * ORDER + k];
    return sum;
  }
}
