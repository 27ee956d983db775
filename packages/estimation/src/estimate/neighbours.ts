import { uniformSource } from "@optisphere/legendre/shared";
import { PointTree } from "@optisphere/sampling/engine";

/** Finds near points. They are ranked at random, so that the first of them are a thinned copy of all. */
export class Neighbours {
  /** The points by rank. It is the same on every run. */
  readonly order: Int32Array;
  /** It numbers the points by rank. */
  readonly #tree: PointTree;

  constructor(vectors: Float64Array) {
    const uniform = uniformSource(1);
    const order = new Int32Array(vectors.length / 3);
    for (let i = 0; i < order.length; i++) {
      const other = Math.floor(uniform() * (i + 1));
      order[i] = order[other];
      order[other] = i;
    }
    this.order = order;
    this.#tree = new PointTree(vectors.map((_, i) => vectors[3 * order[Math.floor(i / 3)] + (i % 3)]));
  }

  /** The `count` points nearest to vector `index` of `targets`, nearest first, among those ranked below `limit`. */
  nearest(targets: Float64Array, index: number, count: number, limit = this.order.length): number[] {
    return this.#tree.nearest(targets.subarray(3 * index, 3 * index + 3), count, limit).map((rank) => this.order[rank]);
  }

  /** Near points, and some from ever thinner copies, which see across gaps. Each count is for a copy 8 times as thin. */
  around(targets: Float64Array, index: number, counts: readonly number[], limit = this.order.length): number[] {
    return [...new Set(counts.flatMap((count, level) => this.nearest(targets, index, count, limit / 8 ** level)))];
  }
}
