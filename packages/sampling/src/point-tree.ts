const LEAF = 12;

/** The box round some points. It has either the points or a split into two halves. */
interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** The lowest number of a point inside. */
  readonly first: number;
  readonly points?: Int32Array;
  readonly split?: { readonly axis: number; readonly at: number; readonly below: Box; readonly above: Box };
}

/** A k-d tree of unit vectors, given as x, y, z in turn. A point is known by its number among them. */
export class PointTree {
  readonly #vectors: Float64Array;
  readonly #root: Box;

  constructor(vectors: Float64Array) {
    this.#vectors = vectors;
    this.#root = this.#boxOf(new Int32Array(vectors.length / 3).map((_, point) => point));
  }

  /**
   * Calls `meet` with each point below `limit` that is within reach of `from`, the nearer ones mostly first. It returns
   * the reach from then on, as a squared chord. The last reach is the result.
   */
  search(from: ArrayLike<number>, meet: (point: number, squaredChord: number) => number, limit = Infinity): number {
    const vectors = this.#vectors;
    const [x, y, z] = [from[0], from[1], from[2]];
    let reach = Infinity;
    const visit = ({ low, high, first, points, split }: Box): void => {
      const toBox = outside(x, low[0], high[0]) + outside(y, low[1], high[1]) + outside(z, low[2], high[2]);
      if (first >= limit || toBox >= reach) return;
      if (split) {
        const isBelow = from[split.axis] < split.at;
        visit(isBelow ? split.below : split.above);
        visit(isBelow ? split.above : split.below);
      }
      if (!points) return;
      for (const point of points) {
        const at = 3 * point;
        const squaredChord = (vectors[at] - x) ** 2 + (vectors[at + 1] - y) ** 2 + (vectors[at + 2] - z) ** 2;
        if (point < limit && squaredChord < reach) reach = meet(point, squaredChord);
      }
    };
    visit(this.#root);
    return reach;
  }

  /** The `count` points below `limit` that are nearest to `from`, nearest first. */
  nearest(from: ArrayLike<number>, count: number, limit = Infinity): number[] {
    const found: number[] = [];
    const squares = new Float64Array(count).fill(Infinity);
    const insert = (point: number, squaredChord: number): number => {
      let place = Math.min(found.length, count - 1);
      for (; place > 0 && squares[place - 1] > squaredChord; place--) {
        squares[place] = squares[place - 1];
        found[place] = found[place - 1];
      }
      squares[place] = squaredChord;
      found[place] = point;
      return squares[count - 1];
    };
    this.search(from, insert, limit);
    return found;
  }

  #boxOf(points: Int32Array): Box {
    const vectors = this.#vectors;
    const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
    let first = Infinity;
    for (const point of points) {
      first = Math.min(first, point);
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], vectors[3 * point + axis]);
        high[axis] = Math.max(high[axis], vectors[3 * point + axis]);
      }
    }
    if (points.length <= LEAF) return { low, high, first, points, split: undefined };
    const widths = high.map((end, axis) => end - low[axis]);
    const axis = widths.indexOf(Math.max(...widths));
    points.sort((a, b) => vectors[3 * a + axis] - vectors[3 * b + axis]);
    const half = points.length >> 1;
    const at = vectors[3 * points[half] + axis];
    const [below, above] = [this.#boxOf(points.subarray(0, half)), this.#boxOf(points.subarray(half))];
    return { low, high, first, points: undefined, split: { axis, at, below, above } };
  }
}

/** The square of how far a coordinate lies outside an interval. */
function outside(value: number, low: number, high: number): number {
  return value < low ? (low - value) ** 2 : value > high ? (value - high) ** 2 : 0;
}
