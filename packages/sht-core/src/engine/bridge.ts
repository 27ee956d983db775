import type { Address, Layout } from "@optisphere/legendre/engine";
import type { Machine } from "./kernels.js";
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
  const { table } = machine;
  if (bridge.kind === "diagonal") {
    table.scaleRow(row + 2 * bridge.firstColumn, nodes, bridge.weights, bridge.count, false);
    return;
  }
  for (const [index, term] of bridge.terms[parity].entries()) {
    table.scaleRow(work, nodes, term.nodeWeights, bridge.count, false);
    mix(machine, term.mixer, false, work);
    table.scaleRow(row, work, term.columnWeights, bridge.count, index > 0);
  }
}

/** The transpose of `nodesToRow`. */
export function rowToNodes({ machine, bridge, work }: Crossing, parity: number, row: Address, nodes: Address): void {
  const { table } = machine;
  if (bridge.kind === "diagonal") {
    table.scaleRow(nodes, row + 2 * bridge.firstColumn, bridge.weights, bridge.count, false);
    return;
  }
  for (const [index, term] of bridge.terms[parity].entries()) {
    table.scaleRow(work, row, term.columnWeights, bridge.count, false);
    mix(machine, term.mixer, true, work);
    table.scaleRow(nodes, work, term.nodeWeights, bridge.count, index > 0);
  }
}
