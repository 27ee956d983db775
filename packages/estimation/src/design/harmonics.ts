import type { Points } from "@optisphere/sampling";
import { type DenseMatrix, denseMatrix } from "@optisphere/sht-core/engine";

/** Derivatives by each point's two angles. */
export type Slopes = Points;

/** How many harmonics there are below a band limit, or how many of even degree. */
export function harmonicCount(bandLimit: number, evenDegrees: boolean): number {
  const half = Math.ceil(bandLimit / 2);
  return evenDegrees ? half * (2 * half - 1) : bandLimit * bandLimit;
}

/** Takes the row of a harmonic, its value, and its derivatives by θ and φ. */
type Visitor = (row: number, value: number, byTheta: number, byPhi: number) => void;

/** Real harmonics of mean square 1, in an order of their own, with derivatives. They are smooth in θ across the poles. */
export class Harmonics {
  readonly count: number;
  readonly #bandLimit: number;
  readonly #evenDegrees: boolean;
  /** a(l,m) at m·(L+1) + l, where cos θ·Y(l) = a(l+1)·Y(l+1) + a(l)·Y(l−1). */
  readonly #couplings: Float64Array;

  constructor(bandLimit: number, evenDegrees: boolean) {
    this.count = harmonicCount(bandLimit, evenDegrees);
    this.#bandLimit = bandLimit;
    this.#evenDegrees = evenDegrees;
    const coupling = (l: number, m: number): number => (l > m ? Math.sqrt((l * l - m * m) / (4 * l * l - 1)) : 0);
    this.#couplings = denseMatrix(bandLimit + 1, bandLimit, coupling).entries;
  }

  /** H, with a column for each point. */
  at({ theta, phi }: Points): DenseMatrix {
    const matrix = denseMatrix(this.count, theta.length);
    let start = 0;
    const write: Visitor = (row, value) => {
      matrix.entries[start + row] = value;
    };
    for (let i = 0; i < theta.length; i++, start += this.count) this.#visit(theta[i], phi[i], write);
    return matrix;
  }

  /** The slopes of a cost whose derivatives by the entries of H are factor·weights. */
  slopes({ theta, phi }: Points, { entries }: DenseMatrix, factor: number): Slopes {
    const slopes = { theta: new Float64Array(theta.length), phi: new Float64Array(theta.length) };
    let i = 0;
    const add: Visitor = (row, _, byTheta, byPhi) => {
      const weight = factor * entries[i * this.count + row];
      slopes.theta[i] += weight * byTheta;
      slopes.phi[i] += weight * byPhi;
    };
    for (; i < theta.length; i++) this.#visit(theta[i], phi[i], add);
    return slopes;
  }

  #visit(theta: number, phi: number, visitor: Visitor): void {
    const bandLimit = this.#bandLimit;
    const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
    let [row, first, firstSlope] = [0, 1, 0];
    for (let m = 0; m < bandLimit; m++) {
      if (m > 0) {
        const growth = Math.sqrt((2 * m + 1) / (m === 1 ? 1 : 2 * m));
        firstSlope = growth * (cos * first + sin * firstSlope);
        first *= growth * sin;
      }
      const [even, odd] = [Math.cos(m * phi), Math.sin(m * phi)];
      let [before, value, slopeBefore, slope] = [0, first, 0, firstSlope];
      for (let l = m; l < bandLimit; l++) {
        if (!this.#evenDegrees || l % 2 === 0) {
          visitor(row++, value * even, slope * even, -m * value * odd);
          if (m > 0) visitor(row++, value * odd, slope * odd, m * value * even);
        }
        const down = this.#couplings[m * (bandLimit + 1) + l];
        const up = 1 / this.#couplings[m * (bandLimit + 1) + l + 1];
        const next = up * (cos * value - down * before);
        const nextSlope = up * (cos * slope - sin * value - down * slopeBefore);
        before = value;
        value = next;
        slopeBefore = slope;
        slope = nextSlope;
      }
    }
  }
}
