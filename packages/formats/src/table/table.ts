import type { Metadata } from "../document.js";

/** The numbers of a text table, before they are given a meaning. An empty cell is NaN. */
export interface Table {
  readonly header: readonly string[];
  /** One array for each name in `header`, each as long as `lines`. */
  readonly columns: readonly Float64Array[];
  /** The line that each row came from. */
  readonly lines: Uint32Array;
  readonly metadata: Metadata;
}
