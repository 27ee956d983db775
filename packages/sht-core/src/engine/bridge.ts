import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "./machine.js";
import { type Mixer, mix } from "./mixer.js";

/** The matrix diag(columnWeights) · mixer · diag(nodeWeights). */
export interface BridgeTerm {
  readonly columnWeights: Address;
  readonly mixer: Mixer;
  readonly nodeWeights: Address;
}

/** The real matrix from G(m) at the Legendre stage's colatitudes, the nodes, to a row of the ring table. */
export type Bridge =
  | { readonly kind: "diagonal"; readonly count: number; readonly firstColumn: number; readonly weights: Address }
  | {
      readonly kind: "mixed";
      readonly count: number;
      /** The terms to add, for even and for odd m + s. */
      readonly terms: readonly (readonly BridgeTerm[])[];
    };

/** For nodes that are columns themselves. */
export function diagonalBridge(layout: Layout<Machine>, weights: Float64Array, firstColumn: number): Bridge {
  const address = layout.table(weights.length, (table) => table.set(weights));
  return { kind: "diagonal", count: weights.length, firstColumn, weights: address };
}

export interface Crossing {
  readonly machine: Machine;
  readonly bridge: Bridge;
  readonly work: Address;
}

/** Overwrites the columns of `row` that the bridge reaches. */
export function nodesToRow({ machine, bridge, work }: Crossing, parity: number, nodes: Address, row: Address): void {
  const { scaleRow } = machine.kernels;
  const { count } = bridge;
  if (bridge.kind === "diagonal") {
    scaleRow({ to: row + 2 * bridge.firstColumn, from: nodes, weights: bridge.weights, count, add: false });
    return;
  }
  for (const [index, term] of bridge.terms[parity].entries()) {
    scaleRow({ to: work, from: nodes, weights: term.nodeWeights, count, add: false });
    mix(machine, term.mixer, false, work);
    scaleRow({ to: row, from: work, weights: term.columnWeights, count, add: index > 0 });
  }
}

/** The transpose of `nodesToRow`. */
export function rowToNodes({ machine, bridge, work }: Crossing, parity: number, row: Address, nodes: Address): void {
  const { scaleRow } = machine.kernels;
  const { count } = bridge;
  if (bridge.kind === "diagonal") {
    scaleRow({ to: nodes, from: row + 2 * bridge.firstColumn, weights: bridge.weights, count, add: false });
    return;
  }
  for (const [index, term] of bridge.terms[parity].entries()) {
    scaleRow({ to: work, from: row, weights: term.columnWeights, count, add: false });
    mix(machine, term.mixer, true, work);
    scaleRow({ to: nodes, from: work, weights: term.nodeWeights, count, add: index > 0 });
  }
}
