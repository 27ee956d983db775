import { uniformSource } from "@optisphere/legendre/shared";

const LEAF = 12;

interface Node {
  /** The lowest rank below this node. */
  readonly least: number;
  readonly members?: Int32Array;
  readonly split?: { readonly axis: number; readonly at: number; readonly low: Node; readonly high: Node };
}

/** A k-d tree over points that are ranked at random, so that the first of them are a thinned copy of all. */
export class Neighbours {
  /** The points by rank. It is the same on every run. */
  readonly order: Int32Array;
  readonly #ranks: Int32Array;
  readonly #vectors: Float64Array;
  readonly #root: Node;

  constructor(vectors: Float64Array) {
    const uniform = uniformSource(1);
    const order = new Int32Array(vectors.length / 3);
    for (let i = 0; i < order.length; i++) {
      const other = Math.floor(uniform() * (i + 1));
      order[i] = order[other];
      order[other] = i;
    }
    this.order = order;
    this.#ranks = new Int32Array(order.length);
    for (const [rank, point] of order.entries()) this.#ranks[point] = rank;
    this.#vectors = vectors;
    this.#root = this.#build(order.slice());
  }

  /** The `count` points nearest to vector `index` of `targets`, nearest first, among those ranked below `limit`. */
  nearest(targets: Float64Array, index: number, count: number, limit = this.order.length): number[] {
    const target = targets.subarray(3 * index, 3 * index + 3);
    const [vectors, ranks] = [this.#vectors, this.#ranks];
    const found: number[] = [];
    const squares = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
    const visit = ({ least, members, split }: Node): void => {
      if (least >= limit) return;
      if (split) {
        const offset = target[split.axis] - split.at;
        visit(offset < 0 ? split.low : split.high);
        if (offset * offset < squares[count - 1]) visit(offset < 0 ? split.high : split.low);
      }
      if (!members) return;
      for (const point of members) {
        if (ranks[point] >= limit) continue;
        let square = 0;
        for (let axis = 0; axis < 3; axis++) square += (vectors[3 * point + axis] - target[axis]) ** 2;
        if (square >= squares[count - 1]) continue;
        let place = Math.min(found.length, count - 1);
        for (; place > 0 && squares[place - 1] > square; place--) {
          squares[place] = squares[place - 1];
          found[place] = found[place - 1];
        }
        squares[place] = square;
        found[place] = point;
      }
    };
    visit(this.#root);
    return found;
  }

  /** Near points, and some from ever thinner copies, which see across gaps. Each count is for a copy 8 times as thin. */
  around(targets: Float64Array, index: number, counts: readonly number[], limit = this.order.length): number[] {
    return [...new Set(counts.flatMap((count, level) => this.nearest(targets, index, count, limit / 8 ** level)))];
  }

  #build(members: Int32Array): Node {
    const least = members.reduce((low, point) => Math.min(low, this.#ranks[point]), Number.POSITIVE_INFINITY);
    if (members.length <= LEAF) return { least, members };
    const vectors = this.#vectors;
    const widths = [0, 1, 2].map(
      (axis) =>
        members.reduce((most, point) => Math.max(most, vectors[3 * point + axis]), -1) -
        members.reduce((low, point) => Math.min(low, vectors[3 * point + axis]), 1),
    );
    const axis = widths.indexOf(Math.max(...widths));
    members.sort((a, b) => vectors[3 * a + axis] - vectors[3 * b + axis]);
    const half = members.length >> 1;
    const at = vectors[3 * members[half] + axis];
    const [low, high] = [this.#build(members.subarray(0, half)), this.#build(members.subarray(half))];
    return { least, split: { axis, at, low, high } };
  }
}
